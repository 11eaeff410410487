package org.pdae.solvers.frontal;

import java.util.List;

/** What is known of a front before its values are. A position counts along its places. */
final class Supernode {
    /** Children have lower numbers than their parent. */
    final int number;

    final List<Supernode> children;

    /** Its own places, and then the border: those of its ancestors that their elimination touches. */
    final int[] places;

    /** How many are its own. */
    final int own;

    /** The position in the parent of each place of the border. */
    final int[] inParent;

    /** The multiplications that it and its descendants take, if no pivot is delayed. */
    final double operations;

    Supernode(int number, List<Supernode> children, int[] places, int own) {
        this.number = number;
        this.children = children;
        this.places = places;
        this.own = own;
        inParent = new int[places.length - own];
        double sum = Effort.operations(own, inParent.length);
        for (Supernode child : children) {
            sum += child.operations;
        }
        operations = sum;
    }
}
