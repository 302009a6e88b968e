package org.corrfill.completion.iterative;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.corrfill.completion.chordal.CliqueLayout;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.Thresholds;
import org.corrfill.completion.interior.Program;
import org.corrfill.completion.linalg.Validity;
import org.corrfill.completion.pattern.PegGroups;
import org.corrfill.graph.CorrelationGraph;

/**
 * Completes one piece. Each method hands over to the next:
 *
 * <ol>
 *   <li>A guess that meets the goal is kept. A definite one on a dense piece goes straight to the last method.
 *   <li>Pegged variables are merged, which removes their singularity. A conflict among the merged ones is handed on,
 *       since its proof has to be in the original variables.
 *   <li>Under a nearly singular prior with many known pairs, a short try of {@link PrecisionNewton}, and then {@link
 *       PriorSplitting}.
 *   <li>{@link Sweeps} on a dense piece, or {@link FillNewton} where large cliques lack a few pairs. They cannot prove
 *       a conflict, and stall near a singular matrix.
 *   <li>{@link KnownCliques} of a dense piece may show a conflict, or that there is no inverse to iterate on.
 *   <li>{@link PrecisionNewton}, until it and step 4 have had their share of the last method's work.
 *   <li>Extrapolation from a raised diagonal, where the last method is costly and the piece may be singular.
 *   <li>{@link InteriorFill} decides, unless its Newton system has too many rows.
 * </ol>
 */
final class PieceSolver {
    private PieceSolver() {}

    /** Writes the fill, which may hold a guess or else NaN, or returns false and leaves a proof with the progress. */
    static boolean solve(Piece piece, double[] terms, PieceProgress progress) {
        boolean guessed = Arrays.stream(terms).noneMatch(Double::isNaN);
        return (guessed && progress.accepts(piece, terms))
                || mergePegs(piece, terms, progress)
                || iterate(piece, terms, guessed && Double.isFinite(progress.latest), progress);
    }

    private static boolean iterate(Piece piece, double[] terms, boolean definiteGuess, PieceProgress progress) {
        Control control = progress.control;
        double interior = Program.work(piece.size, piece.graph.pairCount(), control);
        if (definiteGuess && piece.tilt == null && piece.dense && Double.isFinite(interior)) {
            return InteriorFill.solve(piece, terms, piece.toMatrix(terms), progress);
        }
        if (underSingularPrior(piece, terms, progress)) {
            return true;
        }
        double share = control.get(Thresholds.QUICK_SHARE) * interior;
        progress.allowance = progress.work + Math.max(control.get(Thresholds.QUICK_WORK), share);
        KnownCliques cliques = new KnownCliques(piece, terms);
        Outcome outcome = quickly(piece, terms, cliques, progress);
        if (outcome == Outcome.GAVE_UP
                && interior > control.get(Thresholds.EXTRAPOLATION_WORK)
                && (!piece.dense || cliques.smallestEigenvalue() == 0 || Double.isInfinite(interior))) {
            outcome = extrapolate(piece, terms, share, progress);
        }
        if (outcome != Outcome.GAVE_UP) {
            return outcome == Outcome.FILLED;
        }
        if (Double.isInfinite(interior)) {
            throw progress.failure(piece);
        }
        return InteriorFill.solve(piece, terms, piece.toMatrix(Arrays.copyOf(terms, piece.known)), progress);
    }

    private static boolean underSingularPrior(Piece piece, double[] terms, PieceProgress progress) {
        if (piece.tilt == null
                || !piece.dense
                || !progress.optimal
                || piece.known <= progress.control.get(Thresholds.FACTORISED_TERMS)
                || piece.trace(piece.tilt) < FillTolerances.SINGULAR_PRIOR * piece.size) {
            return false;
        }
        progress.allowance =
                progress.work + progress.control.get(Thresholds.PRIOR_NEWTON_CUBES) * Math.pow(piece.size, 3);
        Outcome outcome = quickly(piece, terms, new KnownCliques(piece, terms), progress);
        return outcome == Outcome.FILLED
                || (outcome == Outcome.GAVE_UP && PriorSplitting.solve(piece, piece.tilt, terms, progress));
    }

    private static Outcome quickly(Piece piece, double[] terms, KnownCliques cliques, PieceProgress progress) {
        if (piece.tilt == null
                && (piece.dense
                        ? Sweeps.solve(piece, terms, progress, cliques)
                        : FillNewton.solve(piece, terms, progress))) {
            return Outcome.FILLED;
        }
        Certificate proof = piece.dense ? cliques.conflict() : null;
        if (proof != null) {
            return progress.conflict(proof);
        }
        return progress.isExhausted() || (piece.dense && cliques.smallestEigenvalue() == 0)
                ? Outcome.GAVE_UP
                : new PrecisionNewton(piece, terms, progress).solve();
    }

    private static boolean mergePegs(Piece piece, double[] terms, PieceProgress progress) {
        PegGroups pegs = piece.tilt == null ? PegGroups.among(piece.graph, piece.values(terms)) : null;
        if (pegs == null) {
            return false;
        }
        CorrelationGraph graph = pegs.graph();
        IntStream.range(piece.known, terms.length).forEach(t -> pegs.pair(piece.first[t], piece.second[t]));
        // Merging the ends of a pair keeps the extension chordal.
        CorrelationGraph extension = pegs.graph();
        Piece merged = Piece.of(graph, extension, CliqueLayout.ofChordal(extension), null);
        double[] own = merged.terms(1, pegs.values());
        progress.latest = 0;
        if (merged.known == own.length || iterate(merged, own, false, progress)) {
            double[] values = merged.layout.gather(extension, merged.toSlots(own));
            IntStream.range(piece.known, terms.length)
                    .forEach(t -> terms[t] = pegs.entry(piece.first[t], piece.second[t], values));
            if (piece.closedForm(terms).isValid()) {
                return true;
            }
        }
        progress.latest = Double.POSITIVE_INFINITY;
        return false;
    }

    /**
     * The singular completion as the limit of definite ones. Where the fill is linear in what is added to the diagonal,
     * as it is around singular known blocks, two of them give the limit.
     */
    private static Outcome extrapolate(Piece piece, double[] terms, double allowance, PieceProgress progress) {
        double[] values = piece.values(terms);
        double[][] lifted = new double[2][];
        for (int k = 0; k < lifted.length; k++) {
            double diagonal = 1 + (2 - k) * Validity.LIFT;
            lifted[k] =
                    piece.terms(1, Arrays.stream(values).map(x -> x / diagonal).toArray());
            progress.allowance = progress.work + allowance;
            Outcome outcome = quickly(piece, lifted[k], new KnownCliques(piece, lifted[k]), progress);
            if (outcome != Outcome.FILLED) {
                boolean proved = outcome == Outcome.CONFLICT
                        && Objects.requireNonNull(progress.proof).bound(values) < -piece.tolerance();
                return proved ? outcome : Outcome.GAVE_UP;
            }
        }
        for (int t = piece.known; t < terms.length; t++) {
            if (progress.optimal && !(Math.abs(lifted[1][t] - lifted[0][t]) < 100 * Validity.LIFT)) {
                return Outcome.GAVE_UP;
            }
            terms[t] = Math.max(-1, Math.min(1, 2 * lifted[1][t] - lifted[0][t]));
        }
        return progress.acceptsLimit(piece, terms) ? Outcome.FILLED : Outcome.GAVE_UP;
    }
}
