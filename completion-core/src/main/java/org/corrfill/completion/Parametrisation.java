package org.corrfill.completion;

import static org.corrfill.completion.linalg.PackedCholesky.start;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.corrfill.completion.chordal.SparseFactor;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.pattern.ChordalSteps;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CliqueTree;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.NotChordalException;
import org.corrfill.graph.PartialCorrelation;

/**
 * A smooth one-to-one map from unconstrained reals to the valid values of the pairs being calibrated, so that an
 * optimiser cannot step into an invalid matrix. The other known pairs stay fixed.
 *
 * <pre>{@code
 * Parametrisation map = Parametrisation.builder(known).calibrate("EUR", "USD").calibrate("EUR", "EURUSD").build();
 * double[] x = map.toParameters(known.values());
 * x[0] += 5;
 * Completion trial = plan.complete(map.toValues(x));
 * }</pre>
 *
 * <p>The calibrated pairs join the fixed ones one at a time, in an order that keeps the graph chordal. Each then lies
 * in one maximal clique, and its partial correlation given the rest of that clique is tanh(x). The map keeps a tiny
 * margin from singular matrices, about 10⁻¹⁰ in the eigenvalues of small cliques, so that rounding cannot cross the
 * boundary however large x is. Each pair costs one Cholesky factorisation of its clique. Immutable and thread-safe.
 */
public final class Parametrisation {
    /**
     * One calibrated pair, which joins the last two variables of its clique. The clique's eigenvalues stay above the
     * margin. Margins fall from step to step by more than the rounding of a factorisation, so that the blocks that a
     * step inherits are definite even after its own margin is taken off their diagonal.
     */
    private static final class Step {
        final int parameter;
        final int pair;
        final int[] clique;
        final double margin;

        Step(int parameter, int pair, int[] clique, double margin) {
            this.parameter = parameter;
            this.pair = pair;
            this.clique = clique;
            this.margin = margin;
        }
    }

    private record Interval(double centre, double radius) {
        /** Its tanh rounds to 1. */
        private static final double SATURATED = 20;

        double at(double partial) {
            return centre + radius * partial;
        }

        /** An end must come back with its bits, since the later intervals magnify any change there. */
        double parameter(double value) {
            double partial = (value - centre) / radius;
            if (Math.abs(partial) >= 1 || value == at(Math.signum(partial))) {
                return SATURATED * Math.signum(partial);
            }
            return (Math.log1p(partial) - Math.log1p(-partial)) / 2;
        }
    }

    private final PartialCorrelation known;
    private final CorrelationGraph graph;
    private final int[] fixed;
    private final Step[] steps;

    private Parametrisation(PartialCorrelation known, int[] calibrated) {
        this.known = known;
        graph = known.graph();
        int[] parameters = new int[graph.pairCount()];
        Arrays.fill(parameters, -1);
        IntStream.range(0, calibrated.length).forEach(i -> parameters[calibrated[i]] = i);
        fixed = IntStream.range(0, parameters.length)
                .filter(p -> parameters[p] < 0)
                .toArray();
        Subgraph fixedPart = Subgraph.spannedBy(graph, fixed);
        requireChordal(graph, "The fixed and calibrated pairs together");
        requireChordal(fixedPart.graph(), "The fixed pairs");

        CliqueTree tree = CliqueTree.ofSearchOrder(graph);
        int largest = IntStream.range(0, tree.size())
                .map(k -> tree.members(k).length)
                .max()
                .orElse(0);
        List<int[]> cliques = ChordalSteps.cliques(graph, calibrated);
        steps = new Step[calibrated.length];
        double margin = 10 * SparseFactor.TOLERANCE * largest;
        for (int s = steps.length - 1; s >= 0; s--) {
            int[] clique = cliques.get(s);
            int pair = graph.pairIndex(clique[clique.length - 2], clique[clique.length - 1]);
            steps[s] = new Step(parameters[pair], pair, clique, margin + rounding(clique.length));
            margin += 2 * rounding(clique.length);
        }
        requireRoom(fixedPart, margin);
    }

    /**
     * {@return a builder in which every known pair starts out fixed}
     *
     * @param known all the pairs, fixed and calibrated; the values of the calibrated ones are ignored
     */
    public static Builder builder(PartialCorrelation known) {
        return new Builder(known);
    }

    /** {@return the number of parameters: one for each calibrated pair, in the order in which they were named} */
    public int size() {
        return steps.length;
    }

    /**
     * {@return a new array for {@link CompletionPlan#complete(double[])}, whose completion is positive definite} Fixed
     * pairs keep their bits. With all parameters 0 it is a valid place to start.
     *
     * @param parameters {@link #size()} numbers of any magnitude
     * @throws IllegalArgumentException if one is NaN
     */
    public double[] toValues(double[] parameters) {
        if (parameters.length != size()) {
            throw new IllegalArgumentException(
                    "There are " + size() + " calibrated pairs, but " + parameters.length + " parameters.");
        }
        double[] values = known.values();
        for (Step step : steps) {
            double x = parameters[step.parameter];
            if (Double.isNaN(x)) {
                throw new IllegalArgumentException(
                        "Parameter " + step.parameter + ", for " + name(step.pair) + ", is NaN.");
            }
            values[step.pair] = interval(step, values).at(Math.tanh(x));
        }
        return values;
    }

    /**
     * {@return the parameters that {@link #toValues} maps to these values} Digits are lost as tanh flattens, and beyond
     * about ±18 parameters cannot be told apart.
     *
     * @param values a correlation for each known pair, in their order, such as an earlier calibration
     * @throws ConflictException if no valid matrix has them
     * @throws IllegalArgumentException if they are singular or nearly so, or a fixed pair has another value
     */
    public double[] toParameters(double[] values) {
        PartialCorrelation given = PartialCorrelation.of(graph, values);
        double[] original = known.values();
        for (int p : fixed) {
            if (values[p] != original[p]) {
                throw new IllegalArgumentException(name(p) + " is fixed at " + original[p] + ", but is given as "
                        + values[p] + ". Calibrate it too, or build another parametrisation.");
            }
        }
        double[] parameters = new double[size()];
        for (Step step : steps) {
            Interval room = interval(step, values);
            double value = values[step.pair];
            if (!(value >= room.at(-1) && value <= room.at(1))) {
                throw singular(given, step.clique, "Start further from the boundary, as with all parameters 0.");
            }
            parameters[step.parameter] = room.parameter(value);
        }
        return parameters;
    }

    @Override
    public String toString() {
        return "Parametrisation[" + size() + " calibrated pairs, " + fixed.length + " fixed]";
    }

    /** The values of a step's pair that keep its clique above the margin. It reads only earlier pairs. */
    private Interval interval(Step step, double[] values) {
        int last = step.clique.length - 1;
        double[] block = block(step.clique, values, step.margin);
        double[] reciprocal = new double[last];
        PackedCholesky.factor(block, last, reciprocal, 0);
        int a = start(last - 1);
        int b = start(last);
        double centre = 0;
        double variance = block[b + last];
        for (int j = 0; j < last - 1; j++) {
            double sum = block[b + j];
            int above = start(j);
            for (int k = 0; k < j; k++) {
                sum -= block[b + k] * block[above + k];
            }
            block[b + j] = sum * reciprocal[j];
            centre += block[a + j] * block[b + j];
            variance -= block[b + j] * block[b + j];
        }
        return new Interval(centre, block[a + last - 1] * Math.sqrt(variance));
    }

    /** A clique's packed block, less a margin on the diagonal. */
    private double[] block(int[] clique, double[] values, double margin) {
        double[] block = new double[start(clique.length)];
        for (int i = 0, at = 0; i < clique.length; i++) {
            for (int j = 0; j < i; j++) {
                block[at++] = values[graph.pairIndex(clique[i], clique[j])];
            }
            block[at++] = 1 - margin;
        }
        return block;
    }

    private void requireRoom(Subgraph fixedPart, double margin) {
        double[] values = known.values();
        CliqueTree tree = CliqueTree.ofSearchOrder(fixedPart.graph());
        for (int k = 0; k < tree.size(); k++) {
            int[] clique = fixedPart.inWhole(tree.members(k));
            int size = clique.length;
            int failed =
                    PackedCholesky.factor(block(clique, values, margin + rounding(size)), size, new double[size], 0);
            if (failed < size) {
                throw singular(
                        PartialCorrelation.of(fixedPart.graph(), fixedPart.select(values)),
                        Arrays.copyOf(clique, failed + 1),
                        "They are all fixed. Leave out a variable that the others determine, or calibrate one of"
                                + " their pairs.");
            }
        }
    }

    /** The failure for a clique that is too near the boundary. If the entries are past it, throws their conflict. */
    private IllegalArgumentException singular(PartialCorrelation entries, int[] clique, String advice) {
        Completion.of(entries);
        List<String> names =
                Arrays.stream(clique).sorted().mapToObj(graph.variables()::get).toList();
        return new IllegalArgumentException(
                "The correlations of " + Subgraph.list(names) + " are singular, or nearly so. " + advice);
    }

    private String name(int pair) {
        return "(" + graph.variables().get(graph.first(pair)) + ","
                + graph.variables().get(graph.second(pair)) + ")";
    }

    /** A bound on how far the rounding of a Cholesky factorisation moves a block's eigenvalues. */
    private static double rounding(int size) {
        return size * (size + 1.0) * Math.ulp(1.0);
    }

    private static void requireChordal(CorrelationGraph pairs, String subject) {
        pairs.chordlessCycle().ifPresent(cycle -> {
            throw new NotChordalException(subject, cycle);
        });
    }

    /** Collects the pairs to calibrate. A pair that is named twice counts once. Not thread-safe. */
    public static final class Builder {
        private final PartialCorrelation known;
        private final Set<Integer> calibrated = new LinkedHashSet<>();

        private Builder(PartialCorrelation known) {
            this.known = known;
        }

        /**
         * {@return this builder, with one more pair to calibrate}
         *
         * @param a one variable's name
         * @param b the other's
         * @throws IllegalArgumentException if the pair is not among the known ones
         */
        public Builder calibrate(String a, String b) {
            int pair = known.graph().pairIndex(a, b);
            if (pair < 0) {
                throw new IllegalArgumentException("(" + a + "," + b + ") cannot be calibrated: "
                        + (a.equals(b) ? "it is always 1." : "it is not a known pair. Give it any value first."));
            }
            calibrated.add(pair);
            return this;
        }

        /**
         * {@return this builder, with more pairs to calibrate}
         *
         * @param pairs known pairs, matched by name
         * @throws IllegalArgumentException if one is not among the known ones
         */
        public Builder calibrate(CorrelationGraph pairs) {
            for (int p = 0; p < pairs.pairCount(); p++) {
                calibrate(
                        pairs.variables().get(pairs.first(p)), pairs.variables().get(pairs.second(p)));
            }
            return this;
        }

        /**
         * {@return the parametrisation}
         *
         * @throws NotChordalException if the fixed pairs, or all the pairs, do not form a chordal graph
         * @throws ConflictException if the fixed pairs conflict
         * @throws IllegalArgumentException if they are singular, or nearly so
         */
        public Parametrisation build() {
            return new Parametrisation(
                    known, calibrated.stream().mapToInt(Integer::intValue).toArray());
        }
    }
}
