package org.corrfill.currency;

/** A factor that the model does not have, such as the rate of a currency that was never added. */
public final class UnknownFactorException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final Factor factor;

    UnknownFactorException(Factor factor, String reason) {
        super("The model has no factor " + factor + ": " + reason);
        this.factor = factor;
    }

    /** {@return the factor that was asked for} */
    public Factor factor() {
        return factor;
    }
}
