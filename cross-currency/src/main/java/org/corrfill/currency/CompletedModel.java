package org.corrfill.currency;

import org.corrfill.completion.Completion;

/** All the correlations of a {@link CrossCurrencyModel}, read by its factors. Immutable and thread-safe. */
public final class CompletedModel {
    private final CrossCurrencyModel model;
    private final Completion completion;

    CompletedModel(CrossCurrencyModel model, Completion completion) {
        this.model = model;
        this.completion = completion;
    }

    /**
     * {@return the correlation of two factors, whether it was set or filled in} This needs no dense matrix.
     *
     * @param a one factor
     * @param b another, or the same
     * @throws UnknownFactorException if the model does not have one of them
     */
    public double get(Factor a, Factor b) {
        return completion.get(model.indexOf(a), model.indexOf(b));
    }

    /** {@return a fresh dense matrix, in the order of {@link CrossCurrencyModel#factors()}} */
    public double[][] toArray() {
        return completion.toArray();
    }

    /** {@return the model that was completed} */
    public CrossCurrencyModel model() {
        return model;
    }

    /** {@return the same result by label, which also has the determinant and tells whether it is singular} */
    public Completion completion() {
        return completion;
    }

    @Override
    public String toString() {
        return "CompletedModel[" + model + "]";
    }
}
