package org.corrfill.completion.edge;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.corrfill.completion.chordal.SparseFactor;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.iterative.Certificate;
import org.corrfill.completion.iterative.DualAscent;
import org.corrfill.completion.iterative.Solver;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;

/** The values base + t × direction on a graph's pairs. Those t that have a completion form an interval. */
public final class Line {
    /** Room for the rounding of a singular block. */
    private static final double LEAST_LIFT = 2e-14;

    private final CorrelationGraph graph;
    private final double[] base;
    private final double[] direction;

    /** Keeps the arrays. */
    public Line(CorrelationGraph graph, double[] base, double[] direction) {
        this.graph = graph;
        this.base = base;
        this.direction = direction;
    }

    public double[] at(double t) {
        double[] values = new double[base.length];
        Arrays.setAll(values, p -> direction[p] == 0 ? base[p] : base[p] + t * direction[p]);
        return values;
    }

    /** Some t between two limits that has a completion, or NaN. Each certificate rules out one side. */
    public double anyInside(Solver solver, double from, double to) {
        double low = from;
        double high = to;
        for (double t = from; high - low > 1e-15; t = (low + high) / 2) {
            if (solver.solve(at(t))) {
                return t;
            }
            Certificate certificate = solver.certificate();
            double slope = certificate.slope(direction);
            double root = (-SparseFactor.TOLERANCE - certificate.bound(base)) / slope;
            low = slope > 0 ? Math.max(t, root) : low;
            high = slope > 0 ? high : Math.min(t, root);
        }
        return Double.NaN;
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
        return new Line(
                graph, base, Arrays.stream(direction).map(slope -> -slope).toArray());
    }

    Line within(Subgraph part) {
        return new Line(part.graph(), part.select(base), part.select(direction));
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
        while (bad - good > 1e-13) {
            Control.checkInterrupt();
            double middle = (good + bad) / 2;
            boolean fits = isDefinite(start, middle, slopes, size);
            good = fits ? middle : good;
            bad = fits ? bad : middle;
        }
        return good;
    }

    private static boolean isDefinite(double[] start, double t, double[] slopes, int size) {
        double[] block = start.clone();
        RowLoops.add(block, t, slopes, 0, block.length);
        return PackedCholesky.factor(block, size, new double[size], 0) == size;
    }

    private static double[] raised(double[] block, double lift, int size) {
        double[] copy = block.clone();
        for (int i = 1; i <= size; i++) {
            copy[PackedCholesky.start(i) - 1] += lift;
        }
        return copy;
    }
}
