package org.corrfill.completion.iterative;

import java.util.stream.IntStream;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.Thresholds;

/**
 * Coordinate ascent on a dense piece: each variable in turn gets the unknown entries that make it independent of those
 * variables given its neighbours. A sweep costs less than one of Newton's inner solves, and few are needed unless the
 * matrix is nearly singular.
 *
 * <p>No valid start is needed. At first a variance is raised above 1 wherever the neighbours would explain nearly all
 * of it, by a margin that shrinks with each sweep.
 */
final class Sweeps {
    private static final double FIRST_MARGIN = 0.3;
    private static final double SMALL_MARGIN = 0.02;
    private static final double LAST_MARGIN = 1e-4;

    /** A change below this that ceases to fall is rounding. */
    private static final double STALL = 1e-6;

    /** A positive definite matrix that is improved one row at a time. */
    interface Regression {
        double[][] matrix();

        /** Roughly the operations in one sweep. */
        double work();

        /**
         * Moves row i by {@code relaxation} times the way to its optimum, and leaves it at least {@code margin} of
         * unexplained variance. Returns the change relative to that variance, or NaN if rounding got in the way.
         */
        double improve(int i, double relaxation, double margin);
    }

    private Sweeps() {}

    /** Writes the fill and returns true, or returns false if this piece is better left to another method. */
    static boolean solve(Piece piece, double[] terms, PieceProgress progress, KnownCliques cliques) {
        int patience = (int) progress.control.get(Thresholds.SWEEP_PATIENCE);
        if (patience == 0 || progress.isExhausted()) {
            return false;
        }
        Regression regression = fewAreUnknown(piece, progress.control)
                ? new RegressionOnUnknowns(piece, terms)
                : new RegressionOnNeighbours(piece, terms);
        double[][] matrix = regression.matrix();
        double margin = FIRST_MARGIN;
        double change;
        double leastChange = Double.POSITIVE_INFINITY;
        do {
            // A known block that is nearly singular sets how small the margin must get, and no sweep can change it.
            double eigenvalue = margin < 2 * SMALL_MARGIN ? cliques.smallestEigenvalue() : 1;
            if (margin < Math.min(LAST_MARGIN, eigenvalue / 100)
                    || eigenvalue < FillTolerances.NEARLY_SINGULAR
                    || progress.isExhausted()) {
                return false;
            }
            change = sweep(regression, 1, margin, progress);
            leastChange = Math.min(leastChange, change);
            if (margin < SMALL_MARGIN && change > 2 * leastChange && eigenvalue > LAST_MARGIN) {
                return false;
            }
            // A small margin has to shrink slowly, or the matrix is pressed against the edge before it can move away.
            margin *= margin > SMALL_MARGIN || eigenvalue < LAST_MARGIN ? 0.5 : 0.93;
        } while (!Double.isNaN(change) && IntStream.range(0, piece.size).anyMatch(i -> matrix[i][i] != 1));

        double relaxation = 1;
        double residualPerChange = 0.1;
        double milestone = change;
        for (int sweep = 1; !Double.isNaN(change) && !progress.isExhausted(); sweep++) {
            double previous = change;
            change = sweep(regression, relaxation, 0, progress);
            if (sweep > 1) {
                relaxation = overRelaxation(relaxation, change / previous);
            }
            // On a nearly singular matrix, rounding ends the fall of the change above the usual tolerance.
            boolean stalled = change < STALL && change >= previous;
            if (!progress.optimal || stalled || change * residualPerChange <= progress.control.tolerance(0)) {
                piece.readFill(matrix, terms);
                if (progress.accepts(piece, terms)) {
                    return true;
                }
                residualPerChange = progress.latest / change;
            }
            if (sweep % patience == 0) {
                if (!(change < milestone / 2)) {
                    return false;
                }
                milestone = change;
            }
        }
        return false;
    }

    /** The slower the error falls, the further to overshoot. Any relaxation below 2 still raises the determinant. */
    private static double overRelaxation(double relaxation, double rate) {
        return (relaxation + 1 + 0.97 * Math.min(1, rate)) / 2;
    }

    private static double sweep(Regression regression, double relaxation, double margin, PieceProgress progress) {
        double change = 0;
        for (int i = 0; i < regression.matrix().length && !Double.isNaN(change); i++) {
            Control.checkInterrupt();
            change = Math.max(change, regression.improve(i, relaxation, margin));
        }
        progress.work += regression.work();
        progress.step(Double.isNaN(change) ? Double.POSITIVE_INFINITY : change);
        return change;
    }

    private static boolean fewAreUnknown(Piece piece, Control control) {
        double balance = 0;
        for (int v = 0; v < piece.size; v++) {
            double neighbours = piece.graph.degree(v);
            double unknown = piece.size - 1 - neighbours;
            balance += Math.pow(neighbours, 3) - control.get(Thresholds.INVERSE_REGRESSION) * Math.pow(unknown, 3);
        }
        return balance > 0;
    }

    /** The variables whose correlation with variable v is unknown. */
    static int[] unknowns(Piece piece, int v) {
        int[] neighbours = piece.graph.neighbours(v);
        int[] others = new int[piece.size - 1 - neighbours.length];
        for (int u = 0, seen = 0, count = 0; count < others.length; u++) {
            if (seen < neighbours.length && neighbours[seen] == u) {
                seen++;
            } else if (u != v) {
                others[count++] = u;
            }
        }
        return others;
    }
}
