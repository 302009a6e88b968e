package org.corrfill.completion;

import java.util.Locale;

/** The goal of the iteration on one piece, and what has been spent on it. */
final class Effort {
    private static final int ITERATION_LIMIT = 1000;

    final SolverOptions options;
    /** Whether the fill must be optimal, or only valid. */
    final boolean optimal;

    int iterations;
    /** A rough count of operations, which unlike time is the same in every run. */
    double work;
    /** The residual of the latest candidate. */
    double latest;

    Effort(SolverOptions options, boolean optimal) {
        this.options = options;
        this.optimal = optimal;
    }

    boolean isExhausted() {
        return iterations >= options.iterationLimit(ITERATION_LIMIT);
    }

    void step(double estimate) {
        options.step(++iterations, estimate);
    }

    /** Whether a long vector reaches the goal. */
    boolean accepts(Piece piece, double[] terms) {
        if (!optimal) {
            latest = Double.POSITIVE_INFINITY;
            return new SparseFactor(piece.layout, piece.toSlots(terms)).state != Block.State.INDEFINITE;
        }
        Piece.Residual residual = piece.residual(terms);
        latest = residual.value();
        return residual.meets(options);
    }

    ConvergenceException failure(Piece piece, double residual) {
        String reached = Double.isFinite(residual)
                ? String.format(Locale.ROOT, ", with a partial correlation of %.1e at an unknown entry", residual)
                : "";
        return new ConvergenceException(
                "The completion of " + ConflictException.list(piece.graph.variables())
                        + " did not reach its tolerance in " + iterations
                        + (iterations == 1 ? " iteration" : " iterations")
                        + reached + (isExhausted() ? ". Raise the iteration limit." : ". Raise the tolerance."),
                iterations,
                residual);
    }
}
