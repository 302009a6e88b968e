package org.corrfill.completion;

/** An iteration ended without reaching its tolerance, and without proof that the known entries conflict. */
public final class ConvergenceException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The iterations made. */
    private final int iterations;
    /** The error that was left. */
    private final double residual;

    ConvergenceException(String message, int iterations, double residual) {
        super(message);
        this.iterations = iterations;
        this.residual = residual;
    }

    /** {@return the number of iterations that were made} */
    public int iterations() {
        return iterations;
    }

    /** {@return the error that was left, which is infinite if no valid matrix was reached} */
    public double residual() {
        return residual;
    }
}
