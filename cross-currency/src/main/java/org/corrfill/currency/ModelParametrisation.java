package org.corrfill.currency;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.corrfill.completion.Parametrisation;

/**
 * A {@link Parametrisation} by factors: a smooth one-to-one map from unconstrained reals to valid models.
 *
 * <pre>{@code
 * ModelParametrisation map = ModelParametrisation.builder(model).calibrate(usd, eurUsd).build();
 * double[] x = map.toParameters(model);
 * CompletedModel trial = map.toModel(x).complete();
 * double[] gradient = map.gradient(x, trial.risk(derivatives));
 * }</pre>
 *
 * <p>Raising a parameter raises its correlation as that was named. Immutable and thread-safe.
 */
public final class ModelParametrisation {
    private final CrossCurrencyModel model;

    /** Their values mean nothing. */
    private final List<FactorCorrelation> pairs;

    private final Parametrisation map;

    private ModelParametrisation(CrossCurrencyModel model, List<FactorCorrelation> pairs) {
        this.model = model;
        this.pairs = pairs;
        Parametrisation.Builder builder = Parametrisation.builder(model.known());
        pairs.forEach(pair -> builder.calibrate(model.labelOf(pair.a()), model.labelOf(pair.b())));
        map = FactorConflictException.guard(model.quotes(), ModelViews.none(), builder::build);
    }

    /**
     * {@return a builder in which every correlation of a model starts out fixed}
     *
     * @param model all the pairs, fixed and calibrated; the values of the calibrated ones are ignored
     */
    public static Builder builder(CrossCurrencyModel model) {
        return new Builder(model);
    }

    /** {@return the number of parameters: one for each calibrated pair, in the order in which they were named} */
    public int size() {
        return map.size();
    }

    /**
     * {@return the model at these parameters, whose completion is positive definite} All 0 is a valid place to start.
     *
     * @param parameters {@link #size()} numbers of any magnitude
     */
    public CrossCurrencyModel toModel(double[] parameters) {
        return model.withValues(map.toValues(oriented(parameters)));
    }

    /**
     * {@return the parameters that {@link #toModel} maps to a model}
     *
     * @param start with the same pairs, and the same values at the fixed ones
     * @throws FactorConflictException if no valid matrix has its correlations
     * @throws IllegalArgumentException if it has other pairs or fixed values, or is singular or nearly so
     */
    public double[] toParameters(CrossCurrencyModel start) {
        List<FactorCorrelation> own = model.correlations();
        if (start.known().graph().pairCount() != own.size()) {
            throw new IllegalArgumentException("The start sets "
                    + start.known().graph().pairCount() + " pairs, but the parametrisation has " + own.size() + ".");
        }
        double[] values = each(
                own,
                pair -> start.get(pair.a(), pair.b())
                        .orElseThrow(() -> new IllegalArgumentException(
                                "The start does not set (" + pair.a() + "," + pair.b() + ").")));
        return oriented(
                FactorConflictException.guard(model.quotes(), ModelViews.none(), () -> map.toParameters(values)));
    }

    /**
     * {@return the derivatives of a price with respect to the parameters}
     *
     * @param parameters where to take them
     * @param risk that of the completion of {@link #toModel} there
     */
    public double[] gradient(double[] parameters, Risk risk) {
        double[] derivatives = each(model.correlations(), pair -> risk.get(pair.a(), pair.b()));
        return oriented(map.gradient(oriented(parameters), derivatives));
    }

    @Override
    public String toString() {
        return "Model" + map;
    }

    /** A signed number for each of the model's pairs, in the matrix's direction. */
    private double[] each(List<FactorCorrelation> entries, ToDoubleFunction<FactorCorrelation> quoted) {
        return entries.stream()
                .mapToDouble(pair -> model.table().orient(pair.a(), pair.b(), quoted.applyAsDouble(pair)))
                .toArray();
    }

    /** Turns numbers for the parameters from the named direction into the matrix's, or back. */
    private double[] oriented(double[] numbers) {
        double[] result = numbers.clone();
        for (int i = 0; i < Math.min(result.length, size()); i++) {
            result[i] = model.table().orient(pairs.get(i).a(), pairs.get(i).b(), result[i]);
        }
        return result;
    }

    /** Collects the pairs to calibrate. A pair that is named twice counts once. Not thread-safe. */
    public static final class Builder {
        private final CrossCurrencyModel model;
        private final Map<Integer, FactorCorrelation> pairs = new LinkedHashMap<>();

        private Builder(CrossCurrencyModel model) {
            this.model = model;
        }

        /**
         * {@return this builder, with one more pair to calibrate}
         *
         * @param a one factor
         * @param b the other
         * @throws IllegalArgumentException if the model does not set this pair
         */
        public Builder calibrate(Factor a, Factor b) {
            model.table().labelsOf(a, b);
            int pair = model.quotes().pairOf(a, b);
            if (pair < 0) {
                throw new IllegalArgumentException(
                        "(" + a + "," + b + ") cannot be calibrated, since the model does not set it."
                                + " Give it any value first, as by with(a, b, 0).");
            }
            pairs.putIfAbsent(pair, new FactorCorrelation(a, b, 0));
            return this;
        }

        /**
         * {@return the parametrisation}
         *
         * @throws FactorConflictException if the fixed pairs conflict
         * @throws IllegalArgumentException if they are singular, or nearly so
         */
        public ModelParametrisation build() {
            return new ModelParametrisation(model, List.copyOf(pairs.values()));
        }
    }
}
