package org.pdae.analyzers.index;

import java.util.List;
import org.pdae.api.internal.phases.Index;

/**
 * What the ranks of a coupled model have shown.
 *
 * @param algebraic the user's unknowns that have no time derivative
 * @param free those whose initial values can be chosen, wholly or in part; given ones are preferred
 * @param basis how that is known, in words
 */
public record Coupling(Index index, List<String> algebraic, List<String> free, String basis) {}
