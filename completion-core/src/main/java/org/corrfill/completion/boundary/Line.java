package org.corrfill.completion.boundary;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.iterative.Certificate;
import org.corrfill.completion.iterative.DualAscent;
import org.corrfill.completion.iterative.Hint;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.linalg.Validity;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;

/** The values base + t × direction on a graph's pairs. Those t that have a completion form an interval. */
public final class Line {
    /** The least that is added to the diagonal of a singular block, to cover its rounding. */
    private static final double LEAST_LIFT = BoundaryTolerances.ROUNDING / 5;

    private final CorrelationGraph graph;
    private final double[] base;
    private final double[] direction;

    /** The line at t = 0. Its bounds are those of the unknown pairs, at which the base means nothing. */
    private final Box origin;

    /** Keeps the arrays. */
    public Line(CorrelationGraph graph, double[] base, double[] direction) {
        this(Box.exact(graph, base), direction);
    }

    private Line(Box origin, double[] direction) {
        this.origin = origin;
        this.direction = direction;
        graph = origin.graph();
        base = IntStream.range(0, direction.length).mapToDouble(origin::lower).toArray();
    }

    /** The line on the first pairs of a box. The others are unknown, within their intervals. */
    public static Line within(Box box, double[] base, double[] direction) {
        return new Line(
                box.fixing(base, p -> true),
                Arrays.copyOf(direction, box.graph().pairCount()));
    }

    /** The line along one pair, which is 0 in the box. */
    static Line ofPair(Box origin, int pair) {
        double[] direction = new double[origin.graph().pairCount()];
        direction[pair] = 1;
        return new Line(origin, direction);
    }

    public double[] at(double t) {
        double[] values = new double[base.length];
        Arrays.setAll(values, p -> direction[p] == 0 ? base[p] : base[p] + t * direction[p]);
        return values;
    }

    /** Some t between two limits that has a completion with no eigenvalue below the level, or NaN. */
    public double anyInside(double from, double to, double level, Control control) {
        BoxSolver solver = new BoxSolver(null, control, false);
        double low = from;
        double high = to;
        for (double t = from; t == from || high - low > BoundaryTolerances.ROUNDING / 100; t = (low + high) / 2) {
            if (solver.solve(box(t).above(level), Hint.NONE)) {
                return t;
            }
            // Each certificate rules out one side.
            double slope = solver.certificate().slope(direction);
            double root = root(solver.certificate(), level);
            low = slope > 0 ? Math.max(t, root) : low;
            high = slope > 0 ? high : Math.min(t, root);
            if (!(high > low)) {
                break;
            }
        }
        return Double.NaN;
    }

    /** The last t up to a limit that has a completion, where bounds and size rule out every direct method. */
    double lastByCuts(double from, double limit, Control control) {
        BoxSolver solver = new BoxSolver(null, control, false);
        double good = from;
        double bad = limit;
        for (double t = limit; bad - good > BoundaryTolerances.GAP; t = (good + bad) / 2) {
            boolean valid = solver.solve(box(t), Hint.NONE);
            good = valid ? t : good;
            bad = valid ? bad : Math.min(t, root(solver.certificate(), 0));
        }
        return good;
    }

    /** Where a certificate ceases to prove that the smallest eigenvalue is below the level. */
    private double root(Certificate certificate, double level) {
        return (level - Validity.ENTRY_ERROR - certificate.bound(origin.ends(certificate)))
                / certificate.slope(direction);
    }

    Box box(double t) {
        return origin.fixing(at(t), p -> !origin.isBound(p));
    }

    boolean hasBounds() {
        return origin.hasBounds();
    }

    CorrelationGraph graph() {
        return graph;
    }

    double slope(int pair) {
        return direction[pair];
    }

    /** The pairs that move. */
    int[] moving() {
        return IntStream.range(0, direction.length)
                .filter(p -> direction[p] != 0)
                .toArray();
    }

    /** The line that passes the same values at −t. */
    Line reversed() {
        return new Line(origin, Arrays.stream(direction).map(slope -> -slope).toArray());
    }

    Line within(Subgraph part) {
        return new Line(origin.within(part), part.select(direction));
    }

    DualAscent dualAscent(Control control, double allowance) {
        return new DualAscent(graph, base, direction, 0, control, allowance);
    }

    /**
     * The last t up to a limit at which the block of a clique has no eigenvalue below a level. Each trial is one
     * Cholesky factorisation, so bisection is exact here. A level of 0 admits a block that is singular all along.
     */
    double lastInClique(int[] clique, double from, double limit, double level) {
        int size = clique.length;
        double[] start = new double[PackedCholesky.start(size)];
        double[] slopes = new double[start.length];
        for (int i = 0, at = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                int pair = graph.pairIndex(clique[i], clique[j]);
                start[at] = base[pair];
                slopes[at++] = direction[pair];
            }
            start[at++] = 1 - level;
        }
        if (level == 0) {
            double lift = LEAST_LIFT;
            while (lift < 1e-9 && !isDefinite(raised(start, lift, size), from, slopes, size)) {
                lift *= 1.3;
            }
            start = raised(start, lift + LEAST_LIFT, size);
        }
        if (isDefinite(start, limit, slopes, size)) {
            return limit;
        }
        double good = from;
        double bad = limit;
        while (bad - good > BoundaryTolerances.ROUNDING) {
            Control.checkInterrupt();
            double middle = (good + bad) / 2;
            boolean fits = isDefinite(start, middle, slopes, size);
            good = fits ? middle : good;
            bad = fits ? bad : middle;
        }
        return good;
    }

    private static boolean isDefinite(double[] start, double t, double[] slopes, int size) {
        return PackedCholesky.factor(Dense.plus(start, t, slopes), size, new double[size], 0) == size;
    }

    private static double[] raised(double[] block, double lift, int size) {
        double[] copy = block.clone();
        for (int i = 1; i <= size; i++) {
            copy[PackedCholesky.start(i) - 1] += lift;
        }
        return copy;
    }
}
