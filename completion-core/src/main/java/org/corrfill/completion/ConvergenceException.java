package org.corrfill.completion;

import org.corrfill.completion.control.NotConverged;

/** An iteration ended without reaching its tolerance, and without proof that the known entries conflict. */
public final class ConvergenceException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The iterations made. */
    private final int iterations;
    /** The error that was left. */
    private final double residual;
    /** Whether the cause is that only singular completions exist, if any. */
    private final boolean singular;

    ConvergenceException(NotConverged failure) {
        super(failure.getMessage());
        singular = failure.isSingular();
        iterations = failure.iterations();
        residual = failure.residual();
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
