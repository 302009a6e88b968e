package org.corrfill.completion;

import java.util.concurrent.CancellationException;
import org.corrfill.completion.control.Control;

/**
 * Settings for work that iterates: patterns that are not chordal, repairs and ranges. The closed form ignores them.
 *
 * <p>Such work stops with a {@link CancellationException} when its thread is interrupted, and leaves the thread's flag
 * set. Immutable and thread-safe.
 */
public final class SolverOptions {

    private static final SolverOptions DEFAULTS = new SolverOptions(Control.defaults());

    /** Observes iterations, on the thread that asked for the work. */
    @FunctionalInterface
    public interface Progress {
        /**
         * Receives the state after an iteration.
         *
         * @param iteration its number, which starts again for each piece of the pattern
         * @param residual the solver's current estimate of its error
         */
        void update(int iteration, double residual);
    }

    private final Control control;

    SolverOptions(Control control) {
        this.control = control;
    }

    /** {@return the default settings} */
    public static SolverOptions defaults() {
        return DEFAULTS;
    }

    /**
     * {@return these settings with a bound on the partial correlations at unknown entries} The default is 10⁻¹⁰, or on
     * a nearly singular matrix the least that rounding allows. A bound that is set here is never relaxed.
     *
     * @param tolerance above 0 and below 1
     */
    public SolverOptions withTolerance(double tolerance) {
        if (!(tolerance > 0 && tolerance < 1)) {
            throw new IllegalArgumentException("The tolerance must lie between 0 and 1, but is " + tolerance + ".");
        }
        return new SolverOptions(control.withTolerance(tolerance));
    }

    /**
     * {@return these settings with a limit on the iterations for each piece of the pattern}
     *
     * @param limit at least 1
     */
    public SolverOptions withIterationLimit(int limit) {
        if (limit < 1) {
            throw new IllegalArgumentException("The iteration limit must be at least 1, but is " + limit + ".");
        }
        return new SolverOptions(control.withIterationLimit(limit));
    }

    /**
     * {@return these settings with an observer}
     *
     * @param progress called after each iteration
     */
    public SolverOptions withProgress(Progress progress) {
        return new SolverOptions(control.withObserver(progress::update));
    }

    Control control() {
        return control;
    }
}
