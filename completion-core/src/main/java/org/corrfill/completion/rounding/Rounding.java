package org.corrfill.completion.rounding;

import static org.corrfill.completion.linalg.PackedCholesky.start;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.corrfill.completion.chordal.CliqueLayout;
import org.corrfill.completion.chordal.SparseFactor;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.linalg.Validity;
import org.corrfill.completion.views.Setting;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/**
 * Rounds the free entries of one matrix so that it stays valid.
 *
 * <p>Each goes to the nearest point of the grid. If that fails in a small matrix, {@link Flips} rounds some of them the
 * other way. A Cholesky factorisation of the rounded entries is the proof. A definite matrix must stay definite.
 */
public final class Rounding {
    private static final double TOLERANCE = Validity.ENTRY_ERROR;
    /** The shortfall is found to this ratio. */
    private static final double ROUGHLY = 1.1;

    private final SparseFactor source;
    private final Setting setting;
    private final int size;
    /** A packed lower triangle, as are the candidates. */
    private final double[] exact;
    /** The places in it that keep their bits. */
    private final BitSet kept = new BitSet();
    /** What every eigenvalue must exceed. It is just below 0 where the matrix may be singular. */
    private final double bound;

    /** The known pairs that {@code keeps} picks are not rounded. The result has no eigenvalue below the floor. */
    Rounding(SparseFactor source, Setting setting, IntPredicate keeps, double floor) {
        this.setting = setting;
        CorrelationGraph graph = setting.graph();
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

    /** Rounds all but the known pairs, or throws {@link NoRounding}. */
    public static Rounded ofCompleted(SparseFactor source, Setting known, Grid grid) {
        Rounding rounding = new Rounding(source, known, pair -> true, 0);
        Rounded rounded = rounding.to(grid);
        if (rounded == null) {
            throw NoRounding.on(grid, "given", finer -> rounding.to(finer) != null);
        }
        return rounded;
    }

    /** Null if no valid rounding was found. */
    @Nullable
    Rounded to(Grid grid) {
        Control.checkInterrupt();
        double[] nearest = points(grid::nearest, grid::opposite);
        if (isExact(nearest)) {
            return new Rounded(source, grid);
        }
        double[] found = null;
        if (exceeds(nearest, bound)) {
            found = nearest;
        } else if (size <= Flips.MOST_VARIABLES) {
            found = new Flips(size, nearest, points(grid::opposite, grid::nearest))
                    .search(bound, entries -> exceeds(entries, bound));
        }
        return found == null ? null : new Rounded(new SparseFactor(CliqueLayout.ofOneClique(size), found), grid);
    }

    /** Roughly how far the smallest eigenvalue of the nearest rounding is too low. It errs on the high side. */
    double shortfall(Grid grid) {
        double[] nearest = points(grid::nearest, grid::opposite);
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

    /** The first choice, or if that passes a bound the second. With no point within its bounds, an entry stays. */
    private double[] points(Choice choice, Choice second) {
        double[] entries = exact.clone();
        for (int a = 0, at = 0; a < size; a++) {
            for (int b = 0; b <= a; b++, at++) {
                if (!kept.get(at)) {
                    entries[at] = choice.point(a, b, exact[at]);
                    if (setting.clip(a, b, entries[at]) != entries[at]) {
                        double other = second.point(a, b, exact[at]);
                        entries[at] = setting.clip(a, b, other) == other ? other : exact[at];
                    }
                }
            }
        }
        return entries;
    }

    private boolean isExact(double[] entries) {
        for (int at = 0; at < entries.length; at++) {
            if (Double.compare(entries[at], exact[at]) != 0) {
                return false;
            }
        }
        return true;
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
