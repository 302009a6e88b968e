package org.corrfill.completion.change;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.completion.boundary.Box;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.iterative.Solution;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Spectrum;
import org.corrfill.completion.linalg.Validity;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.completion.views.Completer;
import org.corrfill.completion.views.Problem;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/** One day's inputs, among the variables of both days. */
public final class Day {
    final Problem problem;
    final CorrelationGraph known;
    final double[] values;

    /** The floor that it has, or that damping gave it. */
    final double floor;

    private final List<String> names;

    /** Its own completion, if that has the variables of both days in their order. */
    final @Nullable Solution solution;

    public Day(Problem problem, double[] values, Solution solution, double smallestEigenvalue, List<String> names) {
        this.solution = problem.graph().variables().equals(names) ? solution : null;
        this.problem = problem;
        this.values = values;
        this.names = names;
        known = moved(problem.graph());
        double least = problem.damping() > 0 ? Completer.DEFAULT_FLOOR : 0;
        while (least > Math.max(0, smallestEigenvalue)) {
            least = least < Validity.tolerance(names.size()) ? 0 : least / 10;
        }
        floor = problem.floor().orElse(least);
    }

    /** Its bounds, which are open at pairs that have none. */
    Box bounds() {
        Box own = problem.bounds() == null ? Box.open(Subgraph.clique(List.of())) : problem.bounds();
        int count = own.graph().pairCount();
        return new Box(
                moved(own.graph()),
                IntStream.range(0, count).mapToDouble(own::lower).toArray(),
                IntStream.range(0, count).mapToDouble(own::upper).toArray(),
                new BitSet());
    }

    /** The variables that a prior of either day has, or that one leaves independent. */
    int[] covered(Day other) {
        return IntStream.range(0, names.size())
                .filter(v -> covers(names.get(v)) || other.covers(names.get(v)))
                .toArray();
    }

    private boolean covers(String name) {
        CorrelationGraph own = problem.graph();
        return own.contains(name)
                && (!problem.extendsPrior() || problem.isInPrior(own.indexOf(name), own.indexOf(name)));
    }

    /**
     * Its prior T as (T + DI) / (1 + D). The other day's variables join it by their regression on the shared ones in
     * that day's prior, so two days that differ in their variables alone have the same prior.
     */
    double[][] prior(Day other, double damping, Control control) {
        double[][] matrix = ownPrior(damping, control);
        int[] own = places(problem.graph());
        if (own.length == names.size()) {
            return matrix;
        }
        int[] others = places(other.problem.graph());
        int[] shared = Arrays.stream(others)
                .filter(v -> problem.graph().contains(names.get(v)))
                .toArray();
        double[][] theirs = other.ownPrior(damping, control);
        double[][] precision = addInverse(new double[names.size()][names.size()], 1, matrix, own);
        addInverse(addInverse(precision, 1, theirs, others), -1, theirs, shared);
        double[][] joined = addInverse(new double[names.size()][names.size()], 1, precision, places(known));
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < i; j++) {
                matrix[i][j] = matrix[j][i] = joined[i][j] / Math.sqrt(joined[i][i] * joined[j][j]);
            }
        }
        return matrix;
    }

    private double[][] ownPrior(double damping, Control control) {
        double[][] matrix = Subgraph.toMatrix(known, new double[0], 1);
        double[][] own = problem.wholePrior(values, control);
        int[] at = places(problem.graph());
        for (int i = 0; i < at.length; i++) {
            for (int j = 0; j < at.length; j++) {
                matrix[at[i]][at[j]] =
                        i == j ? 1 : own[i][j] / Math.sqrt((own[i][i] + damping) * (own[j][j] + damping));
            }
        }
        return matrix;
    }

    /** Adds a multiple of the inverse of a block, in the block's place. */
    private static double[][] addInverse(double[][] target, double multiple, double[][] matrix, int[] block) {
        Spectrum spectrum = new Spectrum(Dense.block(matrix, block, block));
        double[][] vectors = new double[block.length][target.length];
        double[][] own = spectrum.vectors();
        for (int k = 0; k < block.length; k++) {
            for (int i = 0; i < block.length; i++) {
                vectors[k][block[i]] = own[k][i];
            }
        }
        Dense.addOuter(
                target, Arrays.stream(spectrum.values()).map(x -> multiple / x).toArray(), vectors);
        return target;
    }

    private int[] places(CorrelationGraph graph) {
        CorrelationGraph all = CorrelationGraph.of(names, new int[0], new int[0]);
        return graph.variables().stream().mapToInt(all::indexOf).toArray();
    }

    private CorrelationGraph moved(CorrelationGraph graph) {
        int[] places = places(graph);
        return CorrelationGraph.of(
                names,
                IntStream.range(0, graph.pairCount())
                        .map(p -> places[graph.first(p)])
                        .toArray(),
                IntStream.range(0, graph.pairCount())
                        .map(p -> places[graph.second(p)])
                        .toArray());
    }
}
