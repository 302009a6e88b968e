package org.corrfill.currency;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.corrfill.completion.Extremes;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.completion.SolverOptions;
import org.corrfill.graph.CorrelationGraph;

/**
 * The {@link Extremes} of a figure by factor. An exchange rate can be named in either direction, and what is given
 * twice is added up. Immutable and thread-safe.
 */
public final class ModelExtremes {
    /**
     * An unknown pair's part of the span, as in {@link Extremes.Driver}.
     *
     * @param move from the matrix of the least value to that of the greatest, quoted as in the model
     * @param share the shares of all pairs add up to 1
     */
    public record FactorDriver(FactorMove move, double share) {}

    private final CrossCurrencyModel model;
    private final Extremes extremes;

    private ModelExtremes(CrossCurrencyModel model, Extremes extremes) {
        this.model = model;
        this.extremes = extremes;
    }

    /**
     * {@return the extremes of the aggregate volatility √(sᵀXs)}
     *
     * @param full the completed model, whose bounds hold
     * @param exposures s, each a signed position times its volatility
     * @param within how far each unknown entry may be from its completed value; 2 or more sets no limit
     * @throws UnknownFactorException if the model lacks a factor
     */
    public static ModelExtremes ofVolatility(CompletedModel full, Map<Factor, Double> exposures, double within) {
        Factors factors = full.model().table();
        Map<String, Double> s = new HashMap<>();
        exposures.forEach((factor, size) ->
                s.merge(full.model().labelOf(factor), factors.isInverted(factor) ? -size : size, Double::sum));
        return new ModelExtremes(
                full.model(), Extremes.ofVolatility(full.completion(), s, within, SolverOptions.defaults()));
    }

    /**
     * {@return the extremes of a price to first order: the sum of sensitivity times correlation}
     *
     * @param full the completed model, whose bounds hold
     * @param sensitivities each the derivative with respect to the correlation of its factors, as they are named there
     * @param within how far each unknown entry may be from its completed value; 2 or more sets no limit
     * @throws UnknownFactorException if the model lacks a factor
     */
    public static ModelExtremes ofPrice(CompletedModel full, List<FactorCorrelation> sensitivities, double within) {
        Factors factors = full.model().table();
        Map<List<Integer>, Double> sums = new HashMap<>();
        for (FactorCorrelation one : sensitivities) {
            List<Integer> rows = factors.labelsOf(one.a(), one.b()).stream()
                    .map(full.model().known().graph()::indexOf)
                    .sorted()
                    .toList();
            sums.merge(rows, factors.orient(one.a(), one.b(), one.value()), Double::sum);
        }
        CorrelationGraph pairs = CorrelationGraph.of(
                full.completion().variables(),
                sums.keySet().stream().mapToInt(rows -> rows.get(0)).toArray(),
                sums.keySet().stream().mapToInt(rows -> rows.get(1)).toArray());
        double[] values = sums.values().stream().mapToDouble(x -> x).toArray();
        return new ModelExtremes(
                full.model(), Extremes.ofPrice(full.completion(), pairs, values, within, SolverOptions.defaults()));
    }

    /** {@return the same by label, with the values and their bounds} */
    public Extremes extremes() {
        return extremes;
    }

    /** {@return the matrix of the least value, as a model that sets every pair} */
    public CompletedModel lowest() {
        return at(extremes.lowest());
    }

    /** {@return the matrix of the greatest value, as a model that sets every pair} */
    public CompletedModel highest() {
        return at(extremes.highest());
    }

    /**
     * {@return the unknown pairs with the largest shares of the span, largest first}
     *
     * @param count how many to list at most
     */
    public List<FactorDriver> drivers(int count) {
        return extremes.drivers(count).stream()
                .map(pair -> new FactorDriver(
                        model.quotes().quote(new Move(pair.a(), pair.b(), pair.atLowest(), pair.atHighest())),
                        pair.share()))
                .toList();
    }

    private CompletedModel at(Extremes.End end) {
        Quotes all = model.quotes().respelled(end.matrix().known(), List.of());
        return new CompletedModel(new CrossCurrencyModel(all), end.matrix(), null);
    }
}
