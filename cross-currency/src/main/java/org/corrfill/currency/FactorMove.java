package org.corrfill.currency;

import java.io.Serializable;

/**
 * A correlation that a repair or a stress has changed, signed as its two factors are named here.
 *
 * @param a one factor
 * @param b the other
 * @param from the value before
 * @param to the value after
 */
public record FactorMove(Factor a, Factor b, double from, double to) implements Serializable {
    @Override
    public String toString() {
        return "(" + a + "," + b + ") from " + from + " to " + to;
    }
}
