package org.corrfill.completion.iterative;

import java.util.Arrays;
import org.corrfill.completion.chordal.CliqueConflict;
import org.corrfill.completion.chordal.CliqueLayout;
import org.corrfill.completion.chordal.SparseFactor;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.pattern.GreedyCliques;
import org.corrfill.completion.pattern.Subgraph;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the methods for one piece. Sweeps and Newton's method are quick on comfortable input, and get a share of the
 * time that the interior-point method would take. That one then decides.
 */
final class PieceSolver {
    /** Their operations are several times slower than those of dense products. */
    private static final double SHARE = 0.04;

    private static final double LEAST_ALLOWANCE = 2e6;

    private final PieceProgress progress;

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
        Pegs pegs = Pegs.of(piece, terms);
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
        double interior = InteriorFill.work(piece);
        double[][] guess = warm && piece.dense && Double.isFinite(interior) ? piece.toMatrix(terms) : null;
        progress.allowance = progress.work + Math.max(LEAST_ALLOWANCE, SHARE * interior);
        if (guess == null) {
            if (piece.dense ? Sweeps.solve(piece, terms, progress) : FillNewton.suits(piece) && FillNewton.solve(piece, terms, progress)) {
                return null;
            }
            Certificate clique = piece.dense ? conflictInClique(piece, terms) : null;
            if (clique != null) {
                return clique;
            }
            if (!progress.isExhausted() || Double.isInfinite(interior)) {
                PrecisionNewton newton = new PrecisionNewton(piece, terms, start, progress);
                Outcome outcome = newton.solve();
                start = outcome == Outcome.FILLED ? newton.precision : start;
                if (outcome != Outcome.GAVE_UP) {
                    return outcome == Outcome.FILLED ? null : Certificate.over(piece.graph, newton.precision);
                }
            }
            if (Double.isInfinite(interior)) {
                throw progress.failure(piece);
            }
            guess = piece.toMatrix(Arrays.copyOf(terms, piece.known));
        }
        InteriorFill method = new InteriorFill(piece, terms, progress);
        return switch (method.solve(guess)) {
            case FILLED -> null;
            case CONFLICT -> Certificate.over(piece.graph, method.certificate);
            case GAVE_UP -> throw progress.failure(piece);
        };
    }

    /** A few factorisations often find what would take many iterations, and then with no bystanders. */
    private static @Nullable Certificate conflictInClique(Piece piece, double[] terms) {
        double[][] matrix = piece.toMatrix(Arrays.copyOf(terms, piece.known));
        for (int[] clique : GreedyCliques.cover(piece.graph)) {
            CliqueLayout layout = CliqueLayout.ofOneClique(clique.length);
            SparseFactor factor = SparseFactor.trial(layout, PackedCholesky.pack(Dense.block(matrix, clique, clique), 0));
            if (!factor.isValid()) {
                int[] guilty = CliqueConflict.find(factor);
                return Certificate.ofBlock(Subgraph.induced(piece.graph, Arrays.stream(guilty).map(i -> clique[i]).toArray()), CliqueConflict.matrix(factor, guilty, 0));
            }
        }
        return null;
    }
}
