package org.corrfill.completion;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.corrfill.completion.calibration.PairMap;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.pattern.Subgraph;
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
 * <p>If both the fixed pairs and all the pairs form a chordal graph, tanh x is a partial correlation, and the map has a
 * closed form. On any other pattern, −sinh x is the entry of the completion's inverse, and each call iterates. Either
 * map keeps a tiny margin from singular matrices, however large x is. Immutable and thread-safe.
 */
public final class Parametrisation {
    private final PartialCorrelation known;
    private final int[] calibrated;
    private final int[] fixed;
    private final PairMap map;

    private Parametrisation(PartialCorrelation known, Set<Integer> pairs) {
        this.known = known;
        calibrated = pairs.stream().mapToInt(Integer::intValue).toArray();
        fixed = IntStream.range(0, known.graph().pairCount())
                .filter(p -> !pairs.contains(p))
                .toArray();
        map = PairMap.of(known, calibrated, fixed, Control.defaults());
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
        return calibrated.length;
    }

    /**
     * {@return a new array for {@link CompletionPlan#complete(double[])}, whose completion is positive definite} Fixed
     * pairs keep their bits. With all parameters 0 it is a valid place to start.
     *
     * @param parameters {@link #size()} numbers of any magnitude
     * @throws IllegalArgumentException if one is NaN
     */
    public double[] toValues(double[] parameters) {
        requireParameters(parameters);
        double[] values = known.values();
        map.fill(parameters, values, Control.defaults());
        return values;
    }

    /**
     * {@return the derivatives of an objective with respect to the parameters}
     *
     * @param parameters where to take them
     * @param derivatives those with respect to the {@linkplain #toValues values} there, as {@link Completion#adjoint}
     *     gives them; those of fixed pairs have no effect
     */
    public double[] gradient(double[] parameters, double[] derivatives) {
        if (derivatives.length != known.graph().pairCount()) {
            throw new IllegalArgumentException("There are " + known.graph().pairCount() + " known pairs, but "
                    + derivatives.length + " derivatives.");
        }
        requireParameters(parameters);
        return map.gradient(parameters, known.values(), derivatives.clone(), Control.defaults());
    }

    /**
     * {@return the parameters that {@link #toValues} maps to these values} Digits are lost as the map flattens, and
     * beyond about ±18 parameters cannot be told apart.
     *
     * @param values a correlation for each known pair, in their order, such as an earlier calibration
     * @throws ConflictException if no valid matrix has them
     * @throws IllegalArgumentException if they are singular or nearly so, or a fixed pair has another value
     */
    public double[] toParameters(double[] values) {
        double[] given = PartialCorrelation.of(known.graph(), values).values();
        double[] original = known.values();
        for (int p : fixed) {
            if (values[p] != original[p]) {
                throw new IllegalArgumentException(name(p) + " is fixed at " + original[p] + ", but is given as "
                        + values[p] + ". Calibrate it too, or build another parametrisation.");
            }
        }
        return map.parameters(given, Control.defaults());
    }

    @Override
    public String toString() {
        return "Parametrisation[" + size() + " calibrated pairs, " + fixed.length + " fixed]";
    }

    private void requireParameters(double[] parameters) {
        if (parameters.length != size()) {
            throw new IllegalArgumentException(
                    "There are " + size() + " calibrated pairs, but " + parameters.length + " parameters.");
        }
        for (int i = 0; i < parameters.length; i++) {
            if (Double.isNaN(parameters[i])) {
                throw new IllegalArgumentException("Parameter " + i + ", for " + name(calibrated[i]) + ", is NaN.");
            }
        }
    }

    private String name(int pair) {
        return Subgraph.name(known.graph(), pair);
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
         * {@return the parametrisation}
         *
         * @throws ConflictException if the fixed pairs conflict
         * @throws IllegalArgumentException if they are singular, or nearly so
         */
        public Parametrisation build() {
            return new Parametrisation(known, calibrated);
        }
    }
}
