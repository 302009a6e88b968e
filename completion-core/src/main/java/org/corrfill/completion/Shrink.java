package org.corrfill.completion;

import org.corrfill.graph.CorrelationGraph;

/** The largest common factor on the known entries that makes them completable. */
final class Shrink {
    private Shrink() {}

    /** The factor on the unlocked values, up to 1, that allows a smallest eigenvalue of {@code floor}; or NaN. */
    static double largestFactor(
            CorrelationGraph graph, double[] values, boolean[] locked, double floor, SolverOptions options) {
        double[] base = new double[values.length];
        double[] direction = new double[values.length];
        for (int p = 0; p < values.length; p++) {
            (locked[p] ? base : direction)[p] = values[p] / (1 - floor);
        }
        Boundary boundary = new Boundary(CompletionPlan.of(graph), base, direction, options);
        double inside = boundary.anyInside(0, 1);
        return Double.isNaN(inside) ? inside : boundary.furthest(inside, 1);
    }
}
