package org.corrfill.completion;

import java.io.Serializable;
import java.util.List;

/**
 * The derivative of a price with respect to one input of a completion.
 *
 * @param <V> a variable's name, or a factor
 * @param a one variable
 * @param b the other
 * @param prior whether the input is the prior's entry for this pair, rather than the known one
 * @param derivative what bumping that input and completing again would give, or NaN if it cannot move both ways
 */
public record Sensitivity<V>(V a, V b, boolean prior, double derivative) implements Serializable {
    /**
     * {@return the first of a price's {@linkplain PriceRisk#inputs risks}}
     *
     * @param full the completion
     * @param derivatives the price's, as for {@link Completion#adjoint}
     * @param count how many to list at most
     */
    public static List<Sensitivity<String>> largest(Completion full, double[][] derivatives, int count) {
        Diff.requireCount(count);
        return PriceRisk.of(full, derivatives, SolverOptions.defaults()).inputs().stream()
                .limit(count)
                .toList();
    }
}
