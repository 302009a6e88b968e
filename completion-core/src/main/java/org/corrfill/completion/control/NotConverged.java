package org.corrfill.completion.control;

/** An iteration gave up, which proves nothing about its input. The entry points turn it into the public exception. */
public final class NotConverged extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int iterations;
    private final double residual;
    private final boolean singular;

    public NotConverged(String message, int iterations, double residual) {
        this(message, iterations, residual, false);
    }

    public NotConverged(String message, int iterations, double residual, boolean singular) {
        super(message);
        this.iterations = iterations;
        this.residual = residual;
        this.singular = singular;
    }

    public int iterations() {
        return iterations;
    }

    public double residual() {
        return residual;
    }

    /** Whether the cause is that all completions are singular, or nearly so. */
    public boolean isSingular() {
        return singular;
    }
}
