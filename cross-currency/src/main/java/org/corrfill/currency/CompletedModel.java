package org.corrfill.currency;

import java.util.List;
import java.util.Optional;
import org.corrfill.completion.Completion;
import org.corrfill.completion.RepairResult;
import org.jspecify.annotations.Nullable;

/**
 * All the correlations of a {@link CrossCurrencyModel}, read by its factors. An exchange rate can be named in either
 * direction. Immutable and thread-safe.
 */
public final class CompletedModel {
    private final CrossCurrencyModel model;
    private final Factors factors;
    private final Completion completion;
    private final @Nullable RepairResult repairResult;

    CompletedModel(CrossCurrencyModel model, Completion completion, @Nullable RepairResult repairResult) {
        this.model = model;
        this.factors = model.table();
        this.completion = completion;
        this.repairResult = repairResult;
    }

    /**
     * {@return the correlation of two factors, whether it was set or filled in} This needs no dense matrix.
     *
     * @param a one factor
     * @param b another, or the same
     * @throws UnknownFactorException if the model does not have one of them
     */
    public double get(Factor a, Factor b) {
        return factors.orient(a, b, completion.get(factors.rowOf(a), factors.rowOf(b)));
    }

    /**
     * {@return the correlation of two factors, either or both of which may be a cross rate}
     *
     * @param a a factor or a cross rate
     * @param b another, or the same
     * @param volatilities those of each cross rate's two currencies against the domestic one; no others are read
     * @throws UnknownFactorException if the model lacks a factor, or one of a cross rate's two exchange rates
     * @throws IllegalArgumentException if a volatility is missing, or that of a cross rate comes out as 0
     */
    public double get(Factor a, Factor b, FxVolatilities volatilities) {
        if (!isCrossRate(a)) {
            return isCrossRate(b) ? get(b, a, volatilities) : get(a, b);
        }
        double rho = new CrossRate(a, this, volatilities).correlation(leg -> get(leg, b, volatilities));
        return a.equals(b) || a.inverse().equals(b) ? Math.signum(rho) : rho;
    }

    /**
     * {@return the volatility that this model gives an exchange rate} That of a cross rate is √(σa² + σb² - 2ρ σa σb),
     * where a and b are the prices of its two currencies in the domestic one.
     *
     * @param exchangeRate a cross rate, or one of the model's exchange rates
     * @param volatilities those of its currencies against the domestic one; no others are read
     * @throws UnknownFactorException if the model lacks one of those exchange rates
     * @throws IllegalArgumentException if a volatility is missing
     */
    public double volatility(Factor exchangeRate, FxVolatilities volatilities) {
        return isCrossRate(exchangeRate.requireExchangeRate())
                ? new CrossRate(exchangeRate, this, volatilities).volatility()
                : volatilities.get(factors.resolve(exchangeRate));
    }

    /** {@return a fresh dense matrix, in the order of {@link CrossCurrencyModel#factors()}} */
    public double[][] toArray() {
        return completion.toArray();
    }

    /**
     * {@return the matrix of some factors, without forming the whole}
     *
     * @param rows its rows and columns, with each exchange rate in the direction that is wanted
     * @throws UnknownFactorException if the model does not have one of them
     */
    public double[][] toArray(List<Factor> rows) {
        Factor[] named = rows.toArray(Factor[]::new);
        double[][] matrix = completion.toArray(rows.stream().map(model::labelOf).toList());
        for (int i = 0; i < named.length; i++) {
            for (int j = 0; j < named.length; j++) {
                matrix[i][j] = factors.orient(named[i], named[j], matrix[i][j]);
            }
        }
        return matrix;
    }

    /** {@return the model as it was given, before any repair} */
    public CrossCurrencyModel model() {
        return model;
    }

    /** {@return the same result by label, which also has the determinant and the sampler} */
    public Completion completion() {
        return completion;
    }

    /** {@return what {@link CrossCurrencyModel#repair} moved, by label, or nothing if no repair was asked for} */
    public Optional<RepairResult> repairResult() {
        return Optional.ofNullable(repairResult);
    }

    @Override
    public String toString() {
        return "CompletedModel[" + model + "]";
    }

    private boolean isCrossRate(Factor factor) {
        return factor.isExchangeRate() && factors.isCross(factor);
    }
}
