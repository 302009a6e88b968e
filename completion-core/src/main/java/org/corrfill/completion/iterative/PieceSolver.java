package org.corrfill.completion.iterative;

import java.util.Arrays;
import org.corrfill.completion.chordal.SparseFactor;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the methods for one piece. Sweeps and Newton's method are quick on comfortable input, and get a share of the
 * time that the interior-point method would take. That one then decides.
 */
final class PieceSolver {
    /** Their operations are several times slower than those of dense products. */
    private static final double SHARE = 0.04;

    private static final double LEAST_ALLOWANCE = 2e6;

    /** From so many operations on, extended precision is too slow to be the first choice for a singular piece. */
    private static final double COSTLY = 1e9;

    /** What is added to the diagonal of such a piece. */
    private static final double LIFT = 1e-7;

    private final PieceProgress progress;
    private @Nullable Certificate proof;

    /** The last K that went with a valid fill, or nothing. */
    double[] start;

    PieceSolver(PieceProgress progress, double[] start) {
        this.progress = progress;
        this.start = start;
    }

    /** Writes the fill, which may hold a guess or else NaN, and returns null; or returns the proof of a conflict. */
    @Nullable
    Certificate solve(Piece piece, double[] terms) {
        boolean guessed = Arrays.stream(terms).noneMatch(Double::isNaN);
        if ((guessed && progress.accepts(piece, terms)) || solveMerged(piece, terms)) {
            return null;
        }
        return iterate(piece, terms, guessed && Double.isFinite(progress.latest));
    }

    /** False if there are no pegs, or if they lead to a conflict, whose proof has to be in the original variables. */
    private boolean solveMerged(Piece piece, double[] terms) {
        Pegs pegs = piece.tilt == null ? Pegs.of(piece, terms) : null;
        if (pegs == null) {
            return false;
        }
        Piece merged = pegs.merged;
        progress.latest = 0;
        boolean solved = merged.known == pegs.terms.length
                ? SparseFactor.trial(merged.layout, merged.toSlots(pegs.terms)).isValid()
                : iterate(merged, pegs.terms, false) == null;
        if (solved) {
            pegs.unmerge(terms);
            solved = SparseFactor.trial(piece.layout, piece.toSlots(terms)).isValid();
        }
        progress.latest = solved ? progress.latest : Double.POSITIVE_INFINITY;
        return solved;
    }

    private @Nullable Certificate iterate(Piece piece, double[] terms, boolean warm) {
        double interior = InteriorFill.work(piece, progress.control);
        boolean polish = warm && piece.tilt == null && piece.dense && Double.isFinite(interior);
        if (!polish) {
            progress.allowance = progress.work + Math.max(LEAST_ALLOWANCE, SHARE * interior);
            KnownCliques cliques = new KnownCliques(piece, terms);
            Outcome outcome = quickly(piece, terms, cliques);
            if (outcome != Outcome.GAVE_UP) {
                return outcome == Outcome.FILLED ? null : proof;
            }
            if (interior > COSTLY && (!piece.dense || cliques.leastEigenvalue() == 0 || Double.isInfinite(interior))) {
                // What conflicts even with a raised diagonal has its proof.
                if (fromAbove(piece, terms, SHARE * interior)
                        || (proof != null
                                && proof.bound(Arrays.copyOfRange(terms, piece.size, piece.known))
                                        < -piece.tolerance())) {
                    return proof;
                }
            }
            if (Double.isInfinite(interior)) {
                throw progress.failure(piece);
            }
        }
        InteriorFill method = new InteriorFill(piece, terms, progress);
        return switch (method.solve(piece.toMatrix(polish ? terms : Arrays.copyOf(terms, piece.known)))) {
            case FILLED -> null;
            case CONFLICT -> Certificate.over(piece.graph, method.certificate);
            case GAVE_UP -> throw progress.failure(piece);
        };
    }

    private Outcome quickly(Piece piece, double[] terms, KnownCliques cliques) {
        if (piece.tilt == null
                && (piece.dense
                        ? Sweeps.solve(piece, terms, progress, cliques)
                        : FillNewton.suits(piece) && FillNewton.solve(piece, terms, progress))) {
            proof = null;
            return Outcome.FILLED;
        }
        proof = piece.dense ? cliques.conflict() : null;
        if (proof != null) {
            return Outcome.CONFLICT;
        }
        if (progress.isExhausted() || (piece.dense && cliques.leastEigenvalue() == 0)) {
            return Outcome.GAVE_UP;
        }
        PrecisionNewton newton = new PrecisionNewton(piece, terms, start, progress);
        Outcome outcome = newton.solve();
        start = outcome == Outcome.FILLED ? newton.precision : start;
        proof = outcome == Outcome.CONFLICT ? Certificate.over(piece.graph, newton.precision) : null;
        return outcome;
    }

    /**
     * The singular completion of a large piece, as the limit of definite ones. Where the fill is linear in what is
     * added to the diagonal, as it is around singular known blocks, two of them give the limit.
     */
    private boolean fromAbove(Piece piece, double[] terms, double allowance) {
        double[][] lifted = new double[2][];
        for (int k = 0; k < lifted.length; k++) {
            double scale = 1 + (2 - k) * LIFT;
            lifted[k] = new double[terms.length];
            Arrays.setAll(lifted[k], t -> t < piece.size ? 1 : t < piece.known ? terms[t] / scale : 0);
            progress.allowance = progress.work + allowance;
            if (quickly(piece, lifted[k], new KnownCliques(piece, lifted[k])) != Outcome.FILLED) {
                return false;
            }
        }
        for (int t = piece.known; t < terms.length; t++) {
            if (progress.optimal && !(Math.abs(lifted[1][t] - lifted[0][t]) < 100 * LIFT)) {
                return false;
            }
            terms[t] = Math.max(-1, Math.min(1, 2 * lifted[1][t] - lifted[0][t]));
        }
        return progress.acceptsLimit(piece, terms);
    }
}
