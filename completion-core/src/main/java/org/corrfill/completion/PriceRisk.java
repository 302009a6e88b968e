package org.corrfill.completion;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.floor.Derivatives;
import org.corrfill.completion.linalg.Heap;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.views.Problem;
import org.corrfill.completion.views.Risks;
import org.corrfill.graph.CorrelationGraph;

/**
 * A price's risk to every input of a completion. Immutable and thread-safe.
 *
 * @param <V> a variable's name, or a factor
 * @param inputs the risk to each given pair and to each of the prior's, with the largest in size first and those
 *     without a derivative last. For a history, the prior's pairs are those of the matrix that was used.
 * @param direct the price's own sensitivities that are not 0
 */
public record PriceRisk<V>(List<Sensitivity<V>> inputs, List<Sensitivity<V>> direct) {
    /**
     * The totals of a pair of asset classes. A class is what precedes a label's first colon, as in {@code EQ}, with
     * {@code :vol} after it for volatilities. Names without a colon are of the class {@code other}.
     *
     * @param a one class
     * @param b the other, which is not before it in the alphabet
     * @param risk the sum over the given pairs and the prior's, less any that have no derivative
     * @param direct the sum of the price's own sensitivities
     */
    public record Bucket(String a, String b, double risk, double direct) {}

    /**
     * {@return the risk of a price} With a prior, it takes cubic time.
     *
     * @param full the completion
     * @param derivatives the price's, as for {@link Completion#adjoint}
     * @param options how to iterate
     */
    public static PriceRisk<String> of(Completion full, double[][] derivatives, SolverOptions options) {
        Diff.size(full, derivatives);
        Problem problem = full.problem();
        List<String> names = full.variables();
        return Heap.guard(names.size(), () -> {
            Risks.Both both = full.risks(derivatives, problem.hasPrior(), options.control());
            Stream<Sensitivity<String>> priors =
                    both.prior() == null ? Stream.empty() : ofPrior(problem, both.prior(), options.control());
            return new PriceRisk<>(
                    Stream.concat(listed(full.graph(), false, both.held()), priors)
                            .sorted(Comparator.comparingDouble(one -> -Math.abs(one.derivative())))
                            .toList(),
                    listed(
                            names,
                            false,
                            Derivatives.byPair(derivatives),
                            (a, b) -> derivatives[a][b] + derivatives[b][a] != 0));
        });
    }

    /** {@return the inputs that cannot move both ways, such as a peg} */
    public List<Sensitivity<V>> withoutDerivative() {
        return inputs.stream().filter(one -> Double.isNaN(one.derivative())).toList();
    }

    /** {@return the totals by pair of asset classes, with the largest risk in size first} */
    public List<Bucket> buckets() {
        Map<List<String>, Double> risks = totals(inputs);
        Map<List<String>, Double> own = totals(direct);
        return Stream.concat(risks.keySet().stream(), own.keySet().stream())
                .distinct()
                .map(pair -> new Bucket(
                        pair.get(0), pair.get(1), risks.getOrDefault(pair, 0.0), own.getOrDefault(pair, 0.0)))
                .sorted(Comparator.comparingDouble(bucket -> -Math.abs(bucket.risk)))
                .toList();
    }

    private Map<List<String>, Double> totals(List<Sensitivity<V>> some) {
        Map<List<String>, Double> totals = new LinkedHashMap<>();
        for (Sensitivity<V> one : some) {
            List<String> pair = Stream.of(one.a(), one.b())
                    .map(String::valueOf)
                    .map(PriceRisk::assetClass)
                    .sorted()
                    .toList();
            totals.merge(pair, Double.isNaN(one.derivative()) ? 0 : one.derivative(), Double::sum);
        }
        return totals;
    }

    private static String assetClass(String label) {
        int colon = label.indexOf(':');
        return colon <= 0 ? "other" : label.substring(0, colon) + (label.endsWith(":vol") ? ":vol" : "");
    }

    /** A prior that was completed or mended passes its risk on to its own given entries. */
    private static Stream<Sensitivity<String>> ofPrior(Problem problem, double[][] risk, Control control) {
        CorrelationGraph graph = problem.graph();
        Function<Control, Risks> source =
                Objects.requireNonNull(problem.prior()).inputs();
        if (source == null) {
            return listed(graph.variables(), true, risk, problem::isInPrior).stream();
        }
        Risks inner = source.apply(control);
        int[] at = inner.graph().variables().stream()
                .mapToInt(name -> graph.contains(name) ? graph.indexOf(name) : -1)
                .toArray();
        double[][] price = RowLoops.square(at.length);
        for (int i = 0; i < at.length; i++) {
            for (int j = 0; j < i; j++) {
                price[i][j] = at[i] < 0 || at[j] < 0 ? 0 : risk[at[i]][at[j]];
            }
        }
        return listed(inner.graph(), true, inner.ofInputs(price, false).held());
    }

    private static Stream<Sensitivity<String>> listed(CorrelationGraph pairs, boolean prior, double[] values) {
        List<String> names = pairs.variables();
        return IntStream.range(0, values.length)
                .mapToObj(p ->
                        new Sensitivity<>(names.get(pairs.first(p)), names.get(pairs.second(p)), prior, values[p]));
    }

    private static List<Sensitivity<String>> listed(
            List<String> names, boolean prior, double[][] values, BiPredicate<Integer, Integer> counts) {
        return IntStream.range(0, values.length)
                .boxed()
                .flatMap(a -> IntStream.range(a + 1, values.length)
                        .filter(b -> counts.test(a, b))
                        .mapToObj(b -> new Sensitivity<>(names.get(a), names.get(b), prior, values[a][b])))
                .toList();
    }
}
