package org.corrfill.currency;

import java.io.InvalidObjectException;
import java.io.Serializable;

/**
 * The derivatives of a price with respect to the correlations that a model sets. Each is what bumping that one input
 * and completing again would give. Immutable and thread-safe.
 */
public final class Risk implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Whose pairs they belong to. */
    private final CrossCurrencyModel model;

    /** In the order and the direction of its known entries. */
    private final double[] derivatives;

    Risk(CrossCurrencyModel model, double[] derivatives) {
        this.model = model;
        this.derivatives = derivatives;
    }

    /**
     * {@return the derivative with respect to the correlation of two factors, as they are quoted here}
     *
     * @param a one factor
     * @param b the other
     * @throws IllegalArgumentException if the model does not set this pair
     */
    public double get(Factor a, Factor b) {
        int pair = model.quotes().pairOf(a, b);
        if (pair < 0) {
            throw new IllegalArgumentException(
                    "(" + a + "," + b + ") is no input of the model, so its risk is carried by"
                            + " the pairs that are. To see it, set it to its completed value with with(a, b, value).");
        }
        return model.table().orient(a, b, derivatives[pair]);
    }

    @Override
    public String toString() {
        return "Risk[" + derivatives.length + " pairs]";
    }

    private Object readResolve() throws InvalidObjectException {
        if (model == null
                || derivatives == null
                || derivatives.length != model.known().graph().pairCount()) {
            throw new InvalidObjectException("This risk is damaged: it needs one derivative for each pair.");
        }
        return this;
    }
}
