package org.pdae.expression;

import java.util.Map;

/**
 * An expression written as a sum of products, plus what does not separate.
 *
 * @param products each function of the separated symbol, with the function of the other symbols that it multiplies
 * @param remainder what does not separate; often zero
 */
public record Separated(Map<Expr, Expr> products, Expr remainder) {}
