package org.corrfill.completion;

/** An iteration ended without reaching its tolerance, and without proof that the known entries conflict. */
public final class ConvergenceException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The iterations made. */
    private final int iterations;
    /** The error that was left. */
    private final double residual;
    /** Whether the cause is that only singular completions exist, if any. */
    private final boolean singular;

    /**
     * Creates the failure.
     *
     * @param message what gave up, and what to do
     * @param iterations those made
     * @param residual the error that was left
     * @param singular whether the cause is that all completions are singular, or nearly so
     */
    public ConvergenceException(String message, int iterations, double residual, boolean singular) {
        super(message);
        this.iterations = iterations;
        this.residual = residual;
        this.singular = singular;
    }

    /** {@return the number of iterations that were made} */
    public int iterations() {
        return iterations;
    }

    /** {@return the error that was left, which is infinite if no valid matrix was reached} */
    public double residual() {
        return residual;
    }

    /** {@return whether the cause is that the known entries allow only singular completions, or nearly so} */
    public boolean isSingular() {
        return singular;
    }
}
