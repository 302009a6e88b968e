package org.corrfill.completion.iterative;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.IntStream;
import org.corrfill.completion.chordal.SparseCholesky;
import org.corrfill.completion.chordal.SparseInverse;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.pattern.Elimination;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;

/**
 * Some unknown pairs, each with a pull θ. The matrix that maximises log det X + 2 Σ θ X over those pairs, under the
 * known entries, has −θ in its inverse there. Immutable.
 */
public final class TiltedPairs {
    private final Piece piece;

    /** A long vector with the known terms, and NaN for the fill. */
    private final double[] known;

    /** The term of each pulled pair. */
    private final int[] pulled;

    /** K without any pull. */
    private final double[] start;

    /** Takes entries that have a definite completion, and the two ends of each pulled pair, one after the other. */
    public TiltedPairs(PartialCorrelation fixed, int[] pairs, Control control) {
        // A variable that hangs on a known clique has no say.
        BitSet kept = new BitSet();
        Arrays.stream(pairs).forEach(kept::set);
        Subgraph core = Subgraph.induced(fixed.graph(), Elimination.core(fixed.graph(), kept));
        CorrelationGraph graph = core.graph();
        int[] ends = Arrays.stream(pairs)
                .map(v -> Arrays.binarySearch(core.variables(), v))
                .toArray();
        double[] ones = new double[graph.size()];
        Arrays.fill(ones, 1);
        Tilt none = new Tilt(ones, new int[0], new int[0], new double[0]);
        piece = Piece.of(graph, none, ends);
        known = piece.terms(1, core.select(fixed.values()));
        Arrays.fill(known, piece.known, known.length, Double.NaN);
        int[] termAt = new int[known.length];
        IntStream.range(0, known.length).forEach(t -> termAt[piece.slot[t]] = t);
        pulled = new int[ends.length / 2];
        Arrays.setAll(pulled, k -> termAt[piece.layout.slotOf(ends[2 * k], ends[2 * k + 1])]);
        double[] plain = solve(piece, new double[0], control);
        start = piece.toTerms(SparseInverse.of(new SparseCholesky(piece.layout, piece.toSlots(plain))), piece.known);
    }

    /** The values of the pulled pairs.  */
    public double[] values(double[] pulls, Control control) {
        return atPulled(solve(under(pulls), control));
    }

    /** How the values move with the pulls in one direction. The Jacobian is symmetric, so this is its adjoint too. */
    public double[] response(double[] pulls, double[] direction, Control control) {
        Piece tilted = under(pulls);
        double[] terms = solve(tilted, control);
        double[] push = new double[terms.length];
        IntStream.range(0, pulled.length).forEach(k -> push[pulled[k]] = direction[k]);
        return atPulled(FillAdjoint.response(tilted, terms, push));
    }

    /** The diagonal of a tilt decides nothing. A dominant one makes it a K to start from. */
    private Piece under(double[] pulls) {
        double[] tilt = piece.terms(1, new double[0]);
        for (int k = 0; k < pulled.length; k++) {
            tilt[pulled[k]] = -pulls[k];
            tilt[piece.first[pulled[k]]] += Math.abs(pulls[k]);
            tilt[piece.second[pulled[k]]] += Math.abs(pulls[k]);
        }
        return piece.under(tilt);
    }

    private double[] solve(Piece tilted, Control control) {
        double[] first = start.clone();
        double[] tilt = Objects.requireNonNull(tilted.tilt);
        IntStream.range(0, piece.size).forEach(v -> first[v] += tilt[v] - 1);
        return solve(tilted, first, control);
    }

    private double[] solve(Piece tilted, double[] first, Control control) {
        double[] terms = known.clone();
        PieceProgress progress = new PieceProgress(control, true);
        progress.start = first;
        if (!PieceSolver.solve(tilted, terms, progress)) {
            throw progress.failure(tilted);
        }
        return terms;
    }

    private double[] atPulled(double[] terms) {
        return Arrays.stream(pulled).mapToDouble(t -> terms[t]).toArray();
    }
}
