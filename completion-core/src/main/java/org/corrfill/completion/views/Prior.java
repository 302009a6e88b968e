package org.corrfill.completion.views;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.corrfill.completion.chordal.CliqueLayout;
import org.corrfill.completion.chordal.SparseCholesky;
import org.corrfill.completion.chordal.SparseInverse;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.iterative.Tilt;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/** A prior T, matched by name to the variables of an input. */
public final class Prior {
    /**
     * A prior before it is matched.
     *
     * @param factor the valid matrix (T + lift × I) / (1 + lift)
     * @param support its variables, and the pairs at which its inverse is not 0
     * @param lift 0 unless T itself is invalid
     * @param leftOut the variables that the input lacks, which it may have dropped
     * @param mended whether it is a repair of what was given
     * @param inputs the risks to the entries that it was completed or mended from; null if its own entries count
     */
    public record Matrix(
            SparseCholesky factor,
            CorrelationGraph support,
            double lift,
            List<String> leftOut,
            boolean mended,
            @Nullable Function<Control, Risks> inputs) {
        public Matrix(
                SparseCholesky factor, CorrelationGraph support, double lift, List<String> leftOut, boolean mended) {
            this(factor, support, lift, leftOut, mended, null);
        }

        public Matrix leavingOut(List<String> unused) {
            return new Matrix(factor, support, lift, unused, mended, inputs);
        }

        public Matrix from(@Nullable Function<Control, Risks> source) {
            return new Matrix(factor, support, lift, leftOut, mended, source);
        }

        /** An entry of T off its diagonal. */
        public double get(int a, int b) {
            return (1 + lift) * factor.get(a, b);
        }

        /** T among some variables, but for its diagonal. */
        public double[][] toArray(List<String> names) {
            double[][] valid = valid(names);
            return Dense.add(valid, lift, valid);
        }

        private double[][] valid(List<String> names) {
            return names.equals(support.variables())
                    ? factor.toArray()
                    : factor.among(names.stream().mapToInt(support::indexOf).toArray());
        }
    }

    final Matrix matrix;
    final double damping;

    /** Whether an {@link Extension} takes in the variables that it lacks. If not, they are independent in it. */
    final boolean extended;

    /** The inverse of T + damping × I, in which those variables are independent. */
    final Tilt inverse;

    /** Each input variable's number in the prior, or -1. */
    private final int[] numbers;

    /** Throws {@link IllegalArgumentException} unless the damping makes it positive definite. */
    Prior(Matrix matrix, double damping, boolean extend, CorrelationGraph input) {
        this.matrix = matrix;
        this.damping = damping;
        CorrelationGraph support = matrix.support();
        numbers = input.variables().stream()
                .mapToInt(name -> support.contains(name) ? support.indexOf(name) : -1)
                .toArray();
        int[] shared =
                IntStream.range(0, numbers.length).filter(v -> numbers[v] >= 0).toArray();
        extended = extend && shared.length < numbers.length;
        if (shared.length == support.size() && damping == 0) {
            int[] places = support.variables().stream().mapToInt(input::indexOf).toArray();
            inverse = inverse(matrix.factor(), support, places);
        } else if (shared.length == 0) {
            inverse = inverse(matrix.factor(), CorrelationGraph.of(List.of(), shared, shared), shared);
        } else {
            // Damping, or leaving variables out, fills the inverse.
            double[] packed = PackedCholesky.pack(
                    matrix.factor()
                            .among(Arrays.stream(shared).map(v -> numbers[v]).toArray()),
                    0);
            Arrays.setAll(packed, at -> packed[at] * (1 + matrix.lift()) / (1 + damping));
            IntStream.rangeClosed(1, shared.length).forEach(v -> packed[PackedCholesky.start(v) - 1] = 1);
            SparseCholesky marginal = new SparseCholesky(CliqueLayout.ofOneClique(shared.length), packed);
            if (damping > 0 && marginal.isSingular()) {
                throw new IllegalArgumentException(
                        "A damping of " + damping + " is too small to make this prior positive definite. Raise it.");
            }
            List<String> names =
                    Arrays.stream(shared).mapToObj(input.variables()::get).toList();
            inverse = inverse(marginal, Subgraph.clique(names), shared);
        }
    }

    boolean has(int variable) {
        return numbers[variable] >= 0;
    }

    boolean covers(int a, int b) {
        return has(a) && has(b);
    }

    /** T by the input's variables, with zeros for those that it lacks. */
    double[][] toArray() {
        int[] shared = IntStream.range(0, numbers.length).filter(this::has).toArray();
        double[][] own = matrix.toArray(Arrays.stream(shared)
                .mapToObj(v -> matrix.support().variables().get(numbers[v]))
                .toList());
        double[][] all = RowLoops.square(numbers.length);
        for (int i = 0; i < shared.length; i++) {
            for (int j = 0; j < shared.length; j++) {
                all[shared[i]][shared[j]] = i == j ? 1 : own[i][j];
            }
        }
        return all;
    }

    /** The prior's entry for each pair of the input. */
    double[] at(CorrelationGraph input) {
        int[] pairs = IntStream.range(0, input.pairCount())
                .filter(p -> covers(input.first(p), input.second(p)))
                .toArray();
        double[] entries = matrix.factor()
                .get(
                        Arrays.stream(pairs).map(p -> numbers[input.first(p)]).toArray(),
                        Arrays.stream(pairs).map(p -> numbers[input.second(p)]).toArray());
        double[] values = new double[input.pairCount()];
        IntStream.range(0, pairs.length).forEach(k -> values[pairs[k]] = (1 + matrix.lift()) * entries[k]);
        return values;
    }

    /** The inverse of 1 + damping times a matrix, whose variables have these places in the input. */
    private Tilt inverse(SparseCholesky factor, CorrelationGraph pairs, int[] places) {
        double[] slots = SparseInverse.of(factor);
        Arrays.setAll(slots, at -> slots[at] / (1 + damping));
        double[] diagonal = new double[numbers.length];
        Arrays.fill(diagonal, 1 / (1 + damping));
        IntStream.range(0, places.length)
                .forEach(v -> diagonal[places[v]] = slots[factor.layout().slotOf(v, v)]);
        return new Tilt(
                diagonal,
                IntStream.range(0, pairs.pairCount())
                        .map(p -> places[pairs.first(p)])
                        .toArray(),
                IntStream.range(0, pairs.pairCount())
                        .map(p -> places[pairs.second(p)])
                        .toArray(),
                factor.layout().gather(pairs, slots));
    }
}
