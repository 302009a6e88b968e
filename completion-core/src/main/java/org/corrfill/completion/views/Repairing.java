package org.corrfill.completion.views;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.corrfill.completion.boundary.Box;
import org.corrfill.completion.chordal.SparseCholesky;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.floor.Derivatives;
import org.corrfill.completion.floor.FloorTolerances;
import org.corrfill.completion.floor.Give;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.pattern.PegGroups;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/**
 * How the entries of a solution follow a bump of the given ones. Without a repair they simply do.
 *
 * <p>In the nearest repair, the entries of a conflict {@link Give}. The others stay firm, which keeps a peg beside the
 * conflict exact. One that a bound holds ignores its given value. In a shrink all give together, unless a bound has
 * set their factor.
 */
final class Repairing {
    private final Problem problem;
    private final CorrelationGraph graph;
    private final double[] given;
    private final double[] values;
    private final BitSet moved = new BitSet();
    private final BitSet grazed = new BitSet();
    /** The unlocked entries' distances from the base of a shrink, and otherwise 0. */
    private final double[] direction;

    private final double factor;

    /** The given values are null unless they are those of the problem's repair. */
    Repairing(Problem problem, double[] values, double @Nullable [] given) {
        this.problem = problem;
        this.values = values;
        this.given = given == null || !problem.repairs() ? values : given;
        graph = problem.graph();
        IntStream.range(0, values.length)
                .filter(p -> Math.abs(values[p] - this.given[p]) > FloorTolerances.TOUCHING)
                .forEach(moved::set);
        direction = new double[values.length];
        if (problem.shrinks() && hasMoved()) {
            double[] base = problem.priorValues();
            Arrays.setAll(direction, p -> problem.isLocked(p) ? 0 : this.given[p] - base[p]);
            factor = 1 + Dense.dot(Dense.plus(values, -1, this.given), direction) / Dense.dot(direction, direction);
        } else {
            factor = 1;
            if (hasMoved()) {
                findGrazed();
            }
        }
    }

    boolean hasMoved() {
        return !moved.isEmpty();
    }

    /** Whether a pair of weight 0 was completed like an unknown one. */
    boolean isFreed(int pair) {
        return moved.get(pair) && problem.weights()[pair] == 0;
    }

    /** The derivatives of the whole solution, whose held pairs start with the known ones. */
    Derivatives derivatives(SparseCholesky matrix, double[][] cost, Control control) {
        Box bounds = problem.bounds();
        CorrelationGraph all = bounds == null ? graph : bounds.graph();
        CorrelationGraph held = Subgraph.extend(
                graph,
                IntStream.range(values.length, all.pairCount())
                        .filter(p -> isAtBound(p, matrix.get(all.first(p), all.second(p))))
                        .flatMap(p -> IntStream.of(all.first(p), all.second(p)))
                        .toArray());
        PegGroups conflicts = new PegGroups(graph, p -> moved.get(p) ? 1 : 0);
        boolean together = factor < 1 && pin() < 0;
        double[] start = new double[held.pairCount()];
        double[] own = new double[start.length];
        double[] common = Arrays.copyOf(together ? direction : new double[0], start.length);
        double force = together ? 1 - factor : 0;
        for (int p = 0; p < start.length; p++) {
            if (p < values.length
                    && hasMoved()
                    && !problem.shrinks()
                    && !isAtBound(p, values[p])
                    && conflicts.groupOf(graph.first(p)) == conflicts.groupOf(graph.second(p))) {
                own[p] = 1 / problem.weights()[p];
                force = Math.max(force, own[p] == 0 ? 0 : Math.abs(values[p] - given[p]) / own[p]);
            }
            start[p] = own[p] != 0 || common[p] != 0 ? given[p] : matrix.get(held.first(p), held.second(p));
        }
        int[] firm = IntStream.range(0, start.length)
                .filter(p -> own[p] == 0 && common[p] == 0)
                .toArray();
        double softness =
                firm.length == start.length ? 0 : Math.max(force, FloorTolerances.TOUCHING) / FloorTolerances.STIFFNESS;
        return Derivatives.onBoundary(
                Box.exact(held, start),
                new Subgraph(held, IntStream.range(0, held.size()).toArray(), firm),
                new Give(own, common, softness),
                cost,
                problem.damping(),
                problem.floor().orElse(0),
                control);
    }

    /** Turns the derivatives for the known pairs into those for their given values, and adds to any for the prior. */
    double[] pullBack(double[] held, double @Nullable [][] prior) {
        double[] result = Arrays.copyOf(held, values.length);
        int pin = pin();
        if (pin >= 0) {
            result[pin] -= Dense.dot(direction, result) / direction[pin];
        }
        for (int p = 0; p < result.length; p++) {
            if (factor < 1 && !problem.isLocked(p)) {
                if (prior != null) {
                    prior[graph.first(p)][graph.second(p)] += (1 - factor) * result[p] / (1 + problem.damping());
                    prior[graph.second(p)][graph.first(p)] = prior[graph.first(p)][graph.second(p)];
                }
                result[p] *= factor;
            } else if (isAtBound(p, values[p]) || isFreed(p)) {
                result[p] = moved.get(p) ? 0 : Double.NaN;
            }
        }
        grazed.stream().forEach(p -> result[p] = Double.NaN);
        return result;
    }

    /**
     * Finds the pegs and the triangles that were given on the floor, and that the repair of a conflict nearby hardly
     * moved. A bump one way would be repaired and the other way not, so they have no derivative.
     */
    private void findGrazed() {
        double[][] r = RowLoops.square(graph.size());
        Arrays.stream(r).forEach(row -> Arrays.fill(row, Double.NaN));
        for (int p = 0; p < values.length; p++) {
            if (Math.abs(values[p] - given[p]) < FloorTolerances.GRAZED) {
                r[graph.first(p)][graph.second(p)] =
                        given[p] / (1 - problem.floor().orElse(0));
                r[graph.second(p)][graph.first(p)] = r[graph.first(p)][graph.second(p)];
            }
        }
        moved.stream().forEach(p -> {
            int a = graph.first(p);
            int b = graph.second(p);
            double z = r[a][b];
            if (Math.abs(1 - Math.abs(z)) < FloorTolerances.TOUCHING) {
                grazed.set(p);
            }
            for (int c = 0; c < r.length && !Double.isNaN(z); c++) {
                double x = r[a][c];
                double y = r[b][c];
                double squares = x * x + y * y + z * z;
                // The determinant over the sum of the principal minors is about the smallest eigenvalue.
                if (Math.abs(1 + 2 * x * y * z - squares) < FloorTolerances.TOUCHING * (3 - squares)) {
                    IntStream.of(p, graph.pairIndex(a, c), graph.pairIndex(b, c))
                            .forEach(grazed::set);
                }
            }
        });
    }

    /** The pair whose bound has set the factor of a shrink, or -1. */
    private int pin() {
        return moved.stream()
                .filter(p -> factor < 1 && isAtBound(p, values[p]))
                .findFirst()
                .orElse(-1);
    }

    private boolean isAtBound(int pair, double value) {
        Box bounds = problem.bounds();
        return bounds != null
                && Math.min(value - bounds.lower(pair), bounds.upper(pair) - value) < FloorTolerances.TOUCHING / 10;
    }
}
