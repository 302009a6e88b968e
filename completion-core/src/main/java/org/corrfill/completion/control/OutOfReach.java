package org.corrfill.completion.control;

/** Entries that may not move are valid, but rule out a floor or a repair. The entry points make it public. */
public final class OutOfReach extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final double smallestEigenvalue;

    public OutOfReach(String message, double smallestEigenvalue) {
        super(message);
        this.smallestEigenvalue = smallestEigenvalue;
    }

    /** That of a completion of those entries alone. */
    public double smallestEigenvalue() {
        return smallestEigenvalue;
    }
}
