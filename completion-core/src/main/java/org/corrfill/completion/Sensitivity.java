package org.corrfill.completion;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.linalg.Heap;
import org.corrfill.completion.views.Problem;
import org.corrfill.graph.CorrelationGraph;

/**
 * The derivative of a price with respect to one input of a completion.
 *
 * @param <V> a variable's name, or a factor
 * @param a one variable
 * @param b the other
 * @param prior whether the input is the prior's entry for this pair, rather than the known one
 * @param derivative what bumping that input and completing again would give
 */
public record Sensitivity<V>(V a, V b, boolean prior, double derivative) implements Serializable {
    /**
     * {@return the risk to the known entries and to those of the prior, with the largest in size first} A prior that is
     * partly known, or mended, counts as the whole matrix that was used. With a prior, this takes cubic time.
     *
     * @param full the completion
     * @param derivatives the price's, as for {@link Completion#adjoint}
     * @param count how many to list at most
     * @throws IllegalStateException if the completion is singular
     */
    public static List<Sensitivity<String>> largest(Completion full, double[][] derivatives, int count) {
        Diff.requireCount(count);
        Diff.size(full, derivatives);
        double[] known = full.adjoint(derivatives);
        CorrelationGraph graph = full.graph();
        List<String> names = full.variables();
        List<Sensitivity<String>> all = new ArrayList<>();
        for (int p = 0; p < known.length; p++) {
            all.add(new Sensitivity<>(names.get(graph.first(p)), names.get(graph.second(p)), false, known[p]));
        }
        Problem problem = full.problem();
        if (problem.hasPrior()) {
            double[][] risk = Heap.guard(
                    names.size(),
                    () -> full.risks(Control.defaults()).both(derivatives).prior());
            for (int i = 0; i < risk.length; i++) {
                for (int j = i + 1; j < risk.length; j++) {
                    if (problem.isInPrior(i, j)) {
                        all.add(new Sensitivity<>(names.get(i), names.get(j), true, risk[i][j]));
                    }
                }
            }
        }
        all.sort(Comparator.comparingDouble(one -> -Math.abs(one.derivative)));
        return all.stream().limit(count).toList();
    }
}
