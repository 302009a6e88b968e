package org.corrfill.completion.rounding;

import static org.corrfill.completion.linalg.PackedCholesky.start;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.corrfill.completion.boundary.Box;
import org.corrfill.completion.chordal.CliqueLayout;
import org.corrfill.completion.chordal.SparseCholesky;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.linalg.Validity;
import org.corrfill.completion.views.Completer;
import org.corrfill.completion.views.Problem;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/**
 * Rounds the free entries of one matrix so that it stays valid.
 *
 * <p>Each goes to the nearest point of the grid. If that fails in a small matrix, {@link Flips} rounds some of them the
 * other way. A Cholesky factorisation of the rounded entries is the proof. A definite matrix must stay definite.
 */
final class Rounding {
    private static final double TOLERANCE = Validity.ENTRY_ERROR;
    /** The shortfall is found to this ratio. */
    private static final double ROUGHLY = 1.1;

    private final SparseCholesky source;
    private final Problem problem;
    private final int size;
    /** A packed lower triangle, as are the candidates. */
    private final double[] exact;
    /** The places in it that keep their bits. */
    private final BitSet kept = new BitSet();
    /** What every eigenvalue must exceed. It is just below 0 where the matrix may be singular. */
    private final double bound;

    /** The known pairs that {@code keeps} picks are not rounded. The result has no eigenvalue below the floor. */
    Rounding(SparseCholesky source, Problem problem, IntPredicate keeps, double floor) {
        this.problem = problem;
        CorrelationGraph graph = problem.graph();
        this.source = source;
        size = graph.size();
        exact = PackedCholesky.pack(source.toArray(), 0);
        for (int v = 0; v < size; v++) {
            kept.set(place(v, v));
        }
        for (int p = 0; p < graph.pairCount(); p++) {
            kept.set(place(graph.first(p), graph.second(p)), keeps.test(p));
        }
        bound = source.isSingular() ? -TOLERANCE : Math.max(floor + TOLERANCE, 2 * Validity.tolerance(size));
    }

    /** The floor from which room is counted. */
    double base() {
        return Math.max(source.smallestEigenvalue(), problem.floor().orElse(Completer.DEFAULT_FLOOR));
    }

    /** A free pair whose bounds hold no point of the grid, with those bounds; or null. */
    @Nullable
    String narrowBounds(Grid grid) {
        Box bounds = problem.bounds();
        for (int p = 0; bounds != null && p < bounds.graph().pairCount(); p++) {
            int a = bounds.graph().first(p);
            int b = bounds.graph().second(p);
            if (!kept.get(place(a, b)) && Double.isNaN(within(grid, a, b, grid.nearest(a, b, exact[place(a, b)])))) {
                List<String> names = bounds.graph().variables();
                return "(" + names.get(a) + "," + names.get(b) + "), from " + Math.max(-1, bounds.lower(p)) + " to "
                        + Math.min(1, bounds.upper(p));
            }
        }
        return null;
    }

    /** Null if no valid rounding was found. */
    @Nullable
    Rounded to(Grid grid) {
        Control.checkInterrupt();
        if (narrowBounds(grid) != null) {
            return null;
        }
        double[] nearest = points(grid, grid::nearest);
        if (Arrays.equals(nearest, exact)) {
            return new Rounded(source, grid);
        }
        double[] found = null;
        if (exceeds(nearest, bound)) {
            found = nearest;
        } else if (size <= Flips.MOST_VARIABLES) {
            found = new Flips(size, nearest, points(grid, grid::opposite))
                    .search(bound, entries -> exceeds(entries, bound));
        }
        return found == null ? null : new Rounded(new SparseCholesky(CliqueLayout.ofOneClique(size), found), grid);
    }

    /** Roughly how far the smallest eigenvalue of the nearest rounding is too low. It errs on the high side. */
    double shortfall(Grid grid) {
        double[] nearest = points(grid, grid::nearest);
        double high = size * grid.widestStep() + 4 * Validity.tolerance(size);
        double low = TOLERANCE;
        while (high > ROUGHLY * low) {
            double middle = Math.sqrt(low * high);
            if (exceeds(nearest, bound - middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    private double[] points(Grid grid, Choice choice) {
        double[] entries = exact.clone();
        for (int a = 0, at = 0; a < size; a++) {
            for (int b = 0; b <= a; b++, at++) {
                entries[at] = kept.get(at) ? exact[at] : within(grid, a, b, choice.point(a, b, exact[at]));
            }
        }
        return entries;
    }

    /** A point, or if that passes a bound its neighbour; NaN if that passes the other bound. */
    private double within(Grid grid, int a, int b, double point) {
        double inner = grid.towards(a, b, point, problem.clip(a, b, point));
        return problem.clip(a, b, inner) == inner ? inner : Double.NaN;
    }

    private boolean exceeds(double[] entries, double least) {
        double[] shifted = entries.clone();
        for (int v = 0; v < size; v++) {
            shifted[place(v, v)] -= least;
        }
        return PackedCholesky.factor(shifted, size, new double[size], 0) == size;
    }

    static int place(int a, int b) {
        return start(Math.max(a, b)) + Math.min(a, b);
    }

    @FunctionalInterface
    private interface Choice {
        double point(int a, int b, double correlation);
    }
}
