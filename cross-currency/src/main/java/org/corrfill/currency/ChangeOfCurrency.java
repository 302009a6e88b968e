package org.corrfill.currency;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.graph.PartialCorrelation;

/** Re-expresses a completed model with its exchange rates as prices in another currency. */
final class ChangeOfCurrency {
    private ChangeOfCurrency() {}

    /** Each factor keeps its row. The result knows every pair. */
    static CrossCurrencyModel of(CompletedModel full, String domestic, FxVolatilities volatilities) {
        Factors old = full.model().table();
        if (!old.foreign().contains(Factor.requireCode(domestic))) {
            throw new IllegalArgumentException(domestic + " is not one of the model's currencies, which are "
                    + old.domestic() + " and " + old.foreign() + ".");
        }
        List<Factor> rows = old.asList().stream()
                .map(factor -> !factor.isExchangeRate()
                        ? factor
                        : Factor.exchangeRate(
                                factor.currency().equals(domestic) ? old.domestic() : factor.currency(), domestic))
                .toList();
        int[] crosses = IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).isExchangeRate() && old.isCross(rows.get(i)))
                .toArray();
        List<Factor> kept = new ArrayList<>(rows);
        Arrays.stream(crosses).forEach(i -> kept.set(i, old.get(i)));
        double[][] matrix = full.toArray(kept);
        if (crosses.length > 0) {
            // Products of unit loadings stay valid where the two legs of a cross rate nearly cancel.
            double[][] held = full.completion().choleskyFactor();
            double[][] loadings = new double[rows.size()][];
            Arrays.setAll(
                    loadings,
                    i -> old.isInverted(rows.get(i))
                            ? Arrays.stream(held[i]).map(x -> -x).toArray()
                            : held[i]);
            for (int i : crosses) {
                loadings[i] = new CrossRate(rows.get(i), full, volatilities).loadings(leg -> held[old.rowOf(leg)]);
            }
            for (int i : crosses) {
                for (int j = 0; j < matrix.length; j++) {
                    matrix[i][j] = i == j ? 1 : Math.max(-1, Math.min(1, CrossRate.dot(loadings[i], loadings[j])));
                    matrix[j][i] = matrix[i][j];
                }
            }
        }
        Factors factors = new Factors(domestic).adopt(rows);
        PartialCorrelation known = PartialCorrelation.of(
                factors.asList().stream().map(Factor::label).toList(), matrix);
        return new CrossCurrencyModel(Quotes.of(factors, known, List.of()));
    }
}
