package org.corrfill.completion.iterative;

import java.util.Arrays;

/** A guess at the unknown entries of a completion, from work that has been done already. */
@FunctionalInterface
public interface Hint {
    Hint NONE = (a, b) -> Double.NaN;

    /** The entry of two variables, or NaN if there is no guess. */
    double get(int a, int b);

    /** The same guess in a larger graph, where its variables have these ascending numbers. */
    default Hint at(int[] variables) {
        return (a, b) -> {
            int i = Arrays.binarySearch(variables, a);
            int j = Arrays.binarySearch(variables, b);
            return i < 0 || j < 0 ? Double.NaN : get(i, j);
        };
    }
}
