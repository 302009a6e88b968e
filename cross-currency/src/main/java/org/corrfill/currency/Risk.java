package org.corrfill.currency;

import java.io.InvalidObjectException;
import java.io.Serializable;
import java.util.Arrays;
import org.corrfill.completion.PriceRisk;
import org.corrfill.completion.Sensitivity;
import org.corrfill.completion.SolverOptions;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/**
 * The derivatives of a price with respect to the correlations that a model sets, and to those of its prior. Each is
 * what bumping that one input and solving again would give. Immutable and thread-safe.
 */
public final class Risk implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Whose pairs they belong to. */
    private final CrossCurrencyModel model;

    /** In the order and the direction of its known entries. */
    private final double[] derivatives;

    /** By the matrix's rows, with NaN for a pair that the prior does not give. Null without a prior. */
    private final double @Nullable [][] priors;

    static Risk of(CompletedModel full, double[][] price) {
        if (full.completion().priorFit().isEmpty()) {
            return new Risk(full.model(), full.completion().adjoint(price), null);
        }
        CorrelationGraph graph = full.model().known().graph();
        double[] given = new double[graph.pairCount()];
        double[][] priors = new double[graph.size()][graph.size()];
        Arrays.stream(priors).forEach(row -> Arrays.fill(row, Double.NaN));
        for (Sensitivity<String> one :
                PriceRisk.of(full.completion(), price, SolverOptions.defaults()).inputs()) {
            if (!one.prior()) {
                given[graph.pairIndex(one.a(), one.b())] = one.derivative();
            } else if (graph.contains(one.a()) && graph.contains(one.b())) {
                priors[graph.indexOf(one.a())][graph.indexOf(one.b())] = one.derivative();
                priors[graph.indexOf(one.b())][graph.indexOf(one.a())] = one.derivative();
            }
        }
        return new Risk(full.model(), given, priors);
    }

    private Risk(CrossCurrencyModel model, double[] derivatives, double @Nullable [][] priors) {
        this.priors = priors;
        this.model = model;
        this.derivatives = derivatives;
    }

    /**
     * {@return the derivative with respect to the correlation of two factors, as they are quoted here} For a pair that
     * the model does not set, it is the risk to the entry of the prior or the history.
     *
     * @param a one factor
     * @param b the other
     * @throws IllegalArgumentException if neither the model nor its prior gives this pair
     * @throws IllegalStateException if the pair cannot move both ways, as a peg cannot
     */
    public double get(Factor a, Factor b) {
        Factors rows = model.table();
        int pair = model.quotes().pairOf(a, b);
        double derivative =
                pair >= 0 ? derivatives[pair] : priors == null ? Double.NaN : priors[rows.rowOf(a)][rows.rowOf(b)];
        if (Double.isNaN(derivative)) {
            throw pair >= 0
                    ? new IllegalStateException("(" + a + "," + b + ") cannot move both ways, so it has no derivative.")
                    : new IllegalArgumentException(
                            "(" + a + "," + b + ") is no input of the model, so its risk is carried by"
                                    + " the pairs that are. To see it, set it to its completed value with"
                                    + " with(a, b, value).");
        }
        return rows.orient(a, b, derivative);
    }

    @Override
    public String toString() {
        return "Risk[" + derivatives.length + " pairs]";
    }

    private Object readResolve() throws InvalidObjectException {
        if (model == null
                || derivatives == null
                || derivatives.length != model.known().graph().pairCount()) {
            throw new InvalidObjectException("This risk is damaged: it needs one derivative for each pair.");
        }
        return this;
    }
}
