package org.corrfill.completion.repair;

import org.corrfill.completion.control.Control;
import org.corrfill.completion.edge.Boundary;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.graph.CorrelationGraph;

/** The largest common factor on the known entries that makes them completable. */
final class Shrink {
    private Shrink() {}

    /** The factor on the unlocked values, up to 1, that allows a smallest eigenvalue of {@code floor}; or NaN. */
    static double largestFactor(
            CorrelationGraph graph, double[] values, boolean[] locked, double floor, Control control) {
        double[] base = new double[values.length];
        double[] direction = new double[values.length];
        for (int p = 0; p < values.length; p++) {
            (locked[p] ? base : direction)[p] = values[p] / (1 - floor);
        }
        Boundary boundary = new Boundary(PatternPlan.of(graph), base, direction, control);
        double inside = boundary.anyInside(0, 1);
        return Double.isNaN(inside) ? inside : boundary.furthest(inside, 1);
    }
}
