package org.corrfill.completion;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.corrfill.completion.boundary.ConflictSearch;
import org.corrfill.completion.chordal.BlockJoin;
import org.corrfill.completion.chordal.SparseCholesky;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Heap;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.InvalidEntryException;
import org.corrfill.graph.PartialCorrelation;

/**
 * Two full matrices that share some variables, joined as in the paper: the block between the variables that only the
 * first has and those that only the second has is W = B C⁻¹ D, where C is the shared block.
 *
 * <pre>{@code
 * double[][] joined = Join.of(List.of("vE", "E"), first, List.of("E", "A"), second);
 * }</pre>
 *
 * <p>A singular C is inverted in the sense of Moore and Penrose. For more than two models, use {@link Completion}.
 */
public final class Join {
    private Join() {}

    /**
     * {@return a new matrix over the first's variables, followed by those that only the second has} Given entries keep
     * their bits.
     *
     * @param firstVariables the names of the first matrix's rows and columns
     * @param first a valid correlation matrix
     * @param secondVariables the names of the second's
     * @param second another, with the same entries among the shared variables
     * @throws InvalidEntryException if an entry is missing or no correlation, or the two differ on a shared one
     * @throws ConflictException if one of the two is not valid
     */
    public static double[][] of(
            List<String> firstVariables, double[][] first, List<String> secondVariables, double[][] second) {
        PartialCorrelation.Builder both = PartialCorrelation.builder();
        add(both, firstVariables, first);
        add(both, secondVariables, second);
        PartialCorrelation known = both.build();
        SparseCholesky valid = ConflictSearch.completeOrExplain(
                        PatternPlan.of(known.graph()), known.values(), Control.defaults())
                .factor();
        int n = known.variables().size();
        Set<String> inSecond = new HashSet<>(secondVariables);
        int[] left = IntStream.range(0, first.length)
                .filter(v -> !inSecond.contains(firstVariables.get(v)))
                .toArray();
        int[] shared = IntStream.range(0, first.length)
                .filter(v -> inSecond.contains(firstVariables.get(v)))
                .toArray();
        int[] right = IntStream.range(first.length, n).toArray();
        double[][] joined = Heap.guard(n, () -> Subgraph.toMatrix(known.graph(), known.values(), 1));
        if (left.length > 0 && shared.length > 0 && right.length > 0) {
            double[][] w = new BlockJoin(Dense.block(joined, shared, shared), valid.lift())
                    .missingBlock(Dense.block(joined, left, shared), Dense.block(joined, shared, right));
            for (int i = 0; i < left.length; i++) {
                for (int j = 0; j < right.length; j++) {
                    joined[left[i]][right[j]] = Math.max(-1, Math.min(1, w[i][j]));
                    joined[right[j]][left[i]] = joined[left[i]][right[j]];
                }
            }
        }
        return joined;
    }

    private static void add(PartialCorrelation.Builder both, List<String> variables, double[][] matrix) {
        PartialCorrelation own = PartialCorrelation.of(variables, matrix);
        variables.forEach(both::variable);
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < i; j++) {
                String a = variables.get(j);
                String b = variables.get(i);
                both.set(a, b, own.get(a, b).orElse(Double.NaN));
            }
        }
    }
}
