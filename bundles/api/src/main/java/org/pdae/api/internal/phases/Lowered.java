package org.pdae.api.internal.phases;

import java.util.List;
import org.pdae.api.internal.model.Model;
import org.pdae.expression.Expr;

/**
 * A model of first order in time, in the two forms that the phases need. They are one object if nothing is stored.
 *
 * @param written with each dt(...) written out by the chain rule. It has the user's index, and is the one to examine
 * @param stepped with a hidden unknown for each stored quantity, after the others of its box, so that steps conserve it
 * @param stored those quantities, in the order of their unknowns
 */
public record Lowered(Model written, Model stepped, List<Expr> stored) {
    /** Returns the name of the unknown for one of them, counted from 0. No user can type it, and messages can show it. */
    public static String nameOfStored(int number) {
        return "stored quantity " + (number + 1);
    }
}
