package org.corrfill.completion;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.corrfill.completion.Decomposition.Part;
import org.jspecify.annotations.Nullable;

/**
 * Runs a plan on values: it iterates for the fill of each piece, and then applies the closed form to everything. When
 * it is used again, it starts from its last solution. Not thread-safe.
 */
final class Solver {
    private static final double[] COLD = {};

    final CompletionPlan plan;
    private final SolverOptions options;
    private final boolean optimal;
    /** For each piece, the last K that went with a valid fill. */
    private final double[][] starts;

    private @Nullable SparseFactor factor;
    private @Nullable Certificate certificate;
    /** The proof of a conflict in the latest piece. */
    private double[] proof = COLD;
    /** The most that any piece took. */
    int iterations;

    double residual;
    double work;

    /** Unless {@code optimal}, any valid fill will do, which is enough to tell whether a completion exists. */
    Solver(CompletionPlan plan, SolverOptions options, boolean optimal) {
        this.plan = plan;
        this.options = options;
        this.optimal = optimal;
        starts = new double[plan.parts.size()][];
        Arrays.fill(starts, COLD);
    }

    /** Whether these values, which may lie beyond ±1, have a completion. */
    boolean solve(double[] values) {
        Layout layout = plan.layout;
        double[] entries = new double[layout.slotCount()];
        for (int p = 0; p < values.length; p++) {
            entries[plan.slots[p]] = values[p];
        }
        for (int p = 0; p < layout.size(); p++) {
            entries[layout.diagonal(p)] = 1;
        }
        certificate = null;
        for (int index = 0; index < starts.length; index++) {
            if (!fill(index, entries)) {
                return false;
            }
        }
        work += layout.work;
        factor = new SparseFactor(layout, entries);
        return factor.state != Block.State.INDEFINITE;
    }

    /** The result of a solve that succeeded. */
    SparseFactor factor() {
        return Objects.requireNonNull(factor);
    }

    /** The proof for a solve that failed. */
    Certificate certificate() {
        return certificate != null ? certificate : CliqueConflict.certificate(plan.graph(), factor());
    }

    private boolean fill(int index, double[] entries) {
        Part part = plan.parts.get(index);
        Piece piece = part.piece();
        int[] slots = plan.pieceSlots[index];
        double[] terms = new double[slots.length];
        Arrays.setAll(terms, t -> entries[slots[t]]);
        Effort effort = new Effort(options, optimal);
        try {
            if (!solveMerged(index, piece, terms, effort) && !solve(index, piece, terms, effort)) {
                certificate = new Certificate(part.place(), proof);
                return false;
            }
        } finally {
            work += effort.work;
        }
        IntStream.range(piece.known, terms.length).forEach(t -> entries[slots[t]] = terms[t]);
        iterations = Math.max(iterations, effort.iterations);
        residual = Math.max(residual, effort.latest);
        return true;
    }

    /** False if there are no pegs, or if they lead to a conflict, whose proof has to be in the original variables. */
    private boolean solveMerged(int index, Piece piece, double[] terms, Effort effort) {
        if (!Pegs.areIn(piece, terms)) {
            return false;
        }
        Pegs pegs = new Pegs(piece, terms);
        Piece merged = pegs.merged;
        boolean solved = pegs.consistent
                && (merged.known == pegs.terms.length
                        ? new Effort(options, false).accepts(merged, pegs.terms)
                        : solve(index, merged, pegs.terms, effort));
        if (solved) {
            pegs.unmerge(terms);
        }
        return solved;
    }

    private boolean solve(int index, Piece piece, double[] terms, Effort effort) {
        if (optimal && piece.dense && starts[index].length == 0 && Sweeps.solve(piece, terms, effort)) {
            return true;
        }
        if (!piece.dense && FillNewton.suits(piece) && FillNewton.solve(piece, terms, effort)) {
            return true;
        }
        Newton newton = new Newton(piece, terms, starts[index], effort);
        if (newton.solve()) {
            starts[index] = newton.precision;
            return true;
        }
        proof = newton.precision;
        return false;
    }
}
