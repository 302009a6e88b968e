package org.corrfill.completion.iterative;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.corrfill.completion.chordal.CliqueLayout;
import org.corrfill.completion.chordal.SparseFactor;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.iterative.Decomposition.Part;
import org.jspecify.annotations.Nullable;

/**
 * Runs a plan on values: it iterates for the fill of each piece, and then applies the closed form to everything. When
 * it is used again, it starts from its last solution. Not thread-safe.
 */
public final class Solver {
    private static final double[] COLD = {};

    private final PatternPlan plan;
    private final Control control;
    private final boolean optimal;
    /** For each piece, the last K that went with a valid fill. */
    private final double[][] starts;

    private @Nullable SparseFactor factor;
    private @Nullable Certificate certificate;
    /** The proof of a conflict in the latest piece. */
    private double[] proof = COLD;
    /** The most that any piece took. */
    private int iterations;

    private double residual;
    private double work;

    /** Unless {@code optimal}, any valid fill will do, which is enough to tell whether a completion exists. */
    public Solver(PatternPlan plan, Control control, boolean optimal) {
        this.plan = plan;
        this.control = control;
        this.optimal = optimal;
        starts = new double[plan.parts.size()][];
        Arrays.fill(starts, COLD);
    }

    /** Whether these values, which may lie beyond ±1, have a completion. */
    public boolean solve(double[] values) {
        CliqueLayout layout = plan.layout;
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
        work += layout.work();
        factor = new SparseFactor(layout, entries);
        return factor.isValid();
    }

    private SparseFactor factor() {
        return Objects.requireNonNull(factor);
    }

    /** The proof for a solve that failed. */
    public Certificate certificate() {
        return certificate != null ? certificate : Certificate.ofClique(plan.graph(), factor());
    }

    private boolean fill(int index, double[] entries) {
        Part part = plan.parts.get(index);
        Piece piece = part.piece();
        int[] slots = plan.pieceSlots[index];
        double[] terms = new double[slots.length];
        Arrays.setAll(terms, t -> entries[slots[t]]);
        PieceProgress progress = new PieceProgress(control, optimal);
        try {
            if (!solveMerged(index, piece, terms, progress) && !solve(index, piece, terms, progress)) {
                certificate = new Certificate(part.place(), proof);
                return false;
            }
        } finally {
            work += progress.work;
        }
        IntStream.range(piece.known, terms.length).forEach(t -> entries[slots[t]] = terms[t]);
        iterations = Math.max(iterations, progress.iterations);
        residual = Math.max(residual, progress.latest);
        return true;
    }

    /** False if there are no pegs, or if they lead to a conflict, whose proof has to be in the original variables. */
    private boolean solveMerged(int index, Piece piece, double[] terms, PieceProgress progress) {
        if (!Pegs.areIn(piece, terms)) {
            return false;
        }
        Pegs pegs = new Pegs(piece, terms);
        Piece merged = pegs.merged;
        boolean solved = pegs.consistent
                && (merged.known == pegs.terms.length
                        ? new PieceProgress(control, false).accepts(merged, pegs.terms)
                        : solve(index, merged, pegs.terms, progress));
        if (solved) {
            pegs.unmerge(terms);
        }
        return solved;
    }

    private boolean solve(int index, Piece piece, double[] terms, PieceProgress progress) {
        if (optimal && piece.dense && starts[index].length == 0 && Sweeps.solve(piece, terms, progress)) {
            return true;
        }
        if (!piece.dense && FillNewton.suits(piece) && FillNewton.solve(piece, terms, progress)) {
            return true;
        }
        PrecisionNewton newton = new PrecisionNewton(piece, terms, starts[index], progress);
        if (newton.solve()) {
            starts[index] = newton.precision;
            return true;
        }
        proof = newton.precision;
        return false;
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
        return new Solution(plan, factor(), iterations, residual);
    }
}
