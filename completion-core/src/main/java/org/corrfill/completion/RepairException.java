package org.corrfill.completion;

/**
 * The entries that may not move are valid among themselves, but rule out the floor or the repair that was asked for.
 */
public final class RepairException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** That of those entries alone. */
    private final double smallestEigenvalue;

    /**
     * Creates the refusal.
     *
     * @param message what rules it out, and what to do
     * @param smallestEigenvalue one that those entries allow
     */
    public RepairException(String message, double smallestEigenvalue) {
        super(message);
        this.smallestEigenvalue = smallestEigenvalue;
    }

    /**
     * {@return a smallest eigenvalue that those entries allow} If the floor was too high, it is the highest that works.
     */
    public double smallestEigenvalue() {
        return smallestEigenvalue;
    }
}
