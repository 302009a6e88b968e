package org.corrfill.completion.iterative;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.corrfill.completion.chordal.CliqueLayout;
import org.corrfill.completion.chordal.SparseCholesky;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.iterative.Decomposition.Part;
import org.jspecify.annotations.Nullable;

/**
 * Runs a plan on values: it iterates for the fill of each piece, and then applies the closed form to everything. When
 * it is used again, it starts from its last solution. Not thread-safe.
 */
public final class Solver {
    private final PatternPlan plan;
    private final Control control;
    private final boolean optimal;
    /** For each piece, the last K that went with a valid fill. */
    private final double[][] starts;

    private @Nullable SparseCholesky factor;
    private @Nullable Certificate certificate;

    /** The most that any piece took. */
    private int iterations;

    private double residual;
    private double work;

    /** Unless {@code optimal}, any valid fill will do, which is enough to tell whether a completion exists. */
    public Solver(PatternPlan plan, Control control, boolean optimal) {
        this.plan = plan;
        this.control = control;
        this.optimal = optimal;
        starts = new double[plan.parts.size()][0];
    }

    /** Whether these values, which may lie beyond ±1, have a completion. */
    public boolean solve(double[] values) {
        return solve(values, Hint.NONE);
    }

    /** The same, with a guess at the fill. A guess that meets the goal is kept. */
    public boolean solve(double[] values, Hint hint) {
        if (plan.untilted != null) {
            // A prior has no say in whether a completion exists, and would only hide a conflict.
            Solver plain = new Solver(plan.untilted, control, false);
            if (!plain.solve(values, hint)) {
                certificate = plain.certificate();
                work += plain.work;
                return false;
            }
        }
        CliqueLayout layout = plan.layout;
        double[] entries = new double[layout.slotCount()];
        for (int p = 0; p < values.length; p++) {
            entries[plan.slots[p]] = values[p];
        }
        for (int p = 0; p < layout.size(); p++) {
            entries[layout.diagonal(p)] = 1;
        }
        certificate = null;
        iterations = 0;
        residual = 0;
        for (int index = 0; index < starts.length; index++) {
            if (!fill(index, entries, hint)) {
                return false;
            }
        }
        work += layout.work();
        factor = optimal ? new SparseCholesky(layout, entries) : SparseCholesky.trial(layout, entries);
        return factor.isValid();
    }

    private SparseCholesky factor() {
        return Objects.requireNonNull(factor);
    }

    /** The proof for a solve that failed. */
    public Certificate certificate() {
        return certificate != null ? certificate : Certificate.ofClique(plan.graph(), factor());
    }

    private boolean fill(int index, double[] entries, Hint hint) {
        Part part = plan.parts.get(index);
        Piece piece = part.piece();
        int[] slots = plan.pieceSlots[index];
        int[] variables = part.place().variables();
        double[] terms = new double[slots.length];
        Arrays.setAll(
                terms,
                t -> t < piece.known
                        ? entries[slots[t]]
                        : hint.get(variables[piece.first[t]], variables[piece.second[t]]));
        PieceProgress progress = new PieceProgress(control, optimal);
        progress.start = starts[index];
        try {
            if (!PieceSolver.solve(piece, terms, progress)) {
                certificate = Objects.requireNonNull(progress.proof).within(plan.graph(), part.place());
                return false;
            }
        } finally {
            work += progress.work;
        }
        starts[index] = progress.start;
        IntStream.range(piece.known, terms.length).forEach(t -> entries[slots[t]] = terms[t]);
        iterations = Math.max(iterations, progress.iterations);
        residual = Math.max(residual, progress.latest);
        return true;
    }

    public PatternPlan plan() {
        return plan;
    }

    /** A rough count of the operations so far. */
    public double work() {
        return work;
    }

    /** The result of a solve that succeeded. */
    public Solution solution() {
        boolean usable = optimal || !factor().isSingular();
        return new Solution(
                plan,
                usable ? factor() : new SparseCholesky(plan.layout, factor().entries()),
                iterations,
                residual,
                plan.graph());
    }
}
