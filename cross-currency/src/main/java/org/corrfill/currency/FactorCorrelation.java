package org.corrfill.currency;

import java.io.Serializable;

/**
 * A correlation as it was given, with its exchange rates in the direction in which they were written.
 *
 * @param a one factor
 * @param b the other
 * @param value their correlation
 */
public record FactorCorrelation(Factor a, Factor b, double value) implements Serializable {
    @Override
    public String toString() {
        return "(" + a + "," + b + ") = " + value;
    }
}
