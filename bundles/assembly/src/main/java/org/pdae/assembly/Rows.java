package org.pdae.assembly;

import java.util.List;
import org.pdae.expression.Expr;

/** The discrete equations of a region: one residual for each unknown, as expressions of slots. */
record Rows(Region region, List<Expr> residuals) {}
