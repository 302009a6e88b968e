package org.corrfill.completion.change;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.corrfill.completion.chordal.CliqueLayout;
import org.corrfill.completion.chordal.SparseFactor;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.edge.Box;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.iterative.Solution;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.linalg.Spectrum;
import org.corrfill.completion.linalg.Validity;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.completion.views.Completer;
import org.corrfill.completion.views.Prior;
import org.corrfill.completion.views.Setting;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/** One day's inputs, among the variables of both days. */
public final class Day {
    final Setting setting;
    final CorrelationGraph known;
    final double[] values;

    /** The floor that it has, or that damping gave it. */
    final double floor;

    private final List<String> names;

    public Day(Setting setting, double[] values, double smallestEigenvalue, List<String> names) {
        this.setting = setting;
        this.values = values;
        this.names = names;
        known = moved(setting.graph());
        double least = setting.damping() > 0 ? Completer.DEFAULT_FLOOR : 0;
        while (least > Math.max(0, smallestEigenvalue)) {
            least = least < Validity.tolerance(names.size()) ? 0 : least / 10;
        }
        floor = setting.floor().orElse(least);
    }

    /** Its bounds, which are open at pairs that have none. */
    Box bounds() {
        Box own = setting.bounds() == null ? Box.open(Subgraph.clique(List.of())) : setting.bounds();
        int count = own.graph().pairCount();
        return new Box(
                moved(own.graph()),
                IntStream.range(0, count).mapToDouble(own::lower).toArray(),
                IntStream.range(0, count).mapToDouble(own::upper).toArray(),
                new BitSet());
    }

    /** Its completion under the prior and floor of a line, with its entries and bounds divided by 1 + lift. */
    Solution complete(double @Nullable [][] prior, double damping, OptionalDouble least, double lift, Control control) {
        return under(Setting.of(PatternPlan.of(known)), prior, damping)
                .withFloor(least)
                .withBounds(setting.bounds() == null ? List.of() : List.of(bounds().above(-lift)))
                .complete(Box.above(values, -lift), control);
    }

    /** A setting with a prior of the form that {@link #prior} gives. */
    static Setting under(Setting plain, double @Nullable [][] prior, double damping) {
        if (prior == null) {
            return plain;
        }
        SparseFactor factor = new SparseFactor(CliqueLayout.ofOneClique(prior.length), PackedCholesky.pack(prior, 0));
        return plain.withPrior(
                new Prior.Matrix(factor, Subgraph.clique(plain.graph().variables()), damping, List.of(), false),
                damping);
    }

    /**
     * Its prior T as (T + DI) / (1 + D). The other day's variables join it by their regression on the shared ones in
     * that day's prior, so two days that differ in their variables alone have the same prior.
     */
    double[][] prior(Day other, double damping) {
        double[][] matrix = ownPrior(damping);
        int[] own = places(setting.graph());
        if (own.length == names.size()) {
            return matrix;
        }
        int[] others = places(other.setting.graph());
        int[] shared = Arrays.stream(others)
                .filter(v -> setting.graph().contains(names.get(v)))
                .toArray();
        double[][] theirs = other.ownPrior(damping);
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

    private double[][] ownPrior(double damping) {
        double[][] matrix = Subgraph.toMatrix(known, new double[0], 1);
        Prior.Matrix prior = setting.prior();
        if (prior != null) {
            List<String> covered = setting.graph().variables().stream()
                    .filter(prior.support()::contains)
                    .toList();
            int[] at = covered.stream().mapToInt(known::indexOf).toArray();
            double[][] entries = prior.toArray(covered);
            for (int i = 0; i < at.length; i++) {
                for (int j = 0; j < at.length; j++) {
                    matrix[at[i]][at[j]] = i == j ? 1 : entries[i][j] / (1 + damping);
                }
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
