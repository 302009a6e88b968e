package org.corrfill.completion.chordal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.linalg.Validity;

/**
 * Cuts an indefinite block down to a set of variables from which none can be dropped.
 *
 * <p>The leading rows of the block are valid up to one variable, of whose variance they explain more than all. Stepwise
 * regression picks a few of them that already do so, and then drops those that are not needed.
 */
public final class CliqueConflict {
    /** Up to this size, the result is confirmed by leaving out each variable in turn. */
    private static final int CONFIRMED_SIZE = 100;

    private CliqueConflict() {}

    /** The variables, in ascending order, of a conflict within the first indefinite clique. */
    public static int[] find(SparseCholesky factor) {
        CliqueLayout layout = factor.layout;
        Block block = new Block(layout, factor.entries);
        for (int k = 0; k < layout.cliqueCount(); k++) {
            int clique = k;
            double slack = Validity.tolerance(layout.cliqueSize(k));
            int last = block.firstFailure(k, slack);
            if (last < layout.cliqueSize(k)) {
                int[] leading = IntStream.rangeClosed(0, last)
                        .map(i -> layout.variable[layout.member(clique, i)])
                        .toArray();
                return Arrays.stream(cutDown(matrix(factor, leading, slack)))
                        .map(i -> leading[i])
                        .sorted()
                        .toArray();
            }
        }
        throw new IllegalStateException("No clique is indefinite.");
    }

    /** The block of some variables of one clique, with {@code shift} added to its diagonal. */
    public static double[][] matrix(SparseCholesky factor, int[] variables, double shift) {
        double[][] block = RowLoops.square(variables.length);
        for (int i = 0; i < block.length; i++) {
            for (int j = 0; j <= i; j++) {
                block[i][j] = factor.get(variables[i], variables[j]);
            }
            block[i][i] += shift;
        }
        RowLoops.mirror(block);
        return block;
    }

    private static int[] cutDown(double[][] block) {
        int[] kept = stepwise(Dense.copy(block));
        boolean lostToRounding = isDefinite(block, kept);
        if (lostToRounding) {
            kept = IntStream.range(0, block.length).toArray();
        }
        if (lostToRounding || kept.length <= CONFIRMED_SIZE) {
            for (int candidate : kept.clone()) {
                int[] rest = Arrays.stream(kept).filter(i -> i != candidate).toArray();
                kept = isDefinite(block, rest) ? kept : rest;
            }
        }
        return kept;
    }

    private static int[] stepwise(double[][] swept) {
        int last = swept.length - 1;
        double[] target = swept[last];
        boolean[] chosen = new boolean[last];
        for (boolean adding : new boolean[] {true, false}) {
            while (!adding || target[last] > 0) {
                // Adding or dropping variable j lowers the unexplained variance by this gain, negative for a drop.
                int best = -1;
                double bestGain = Double.NEGATIVE_INFINITY;
                for (int j = 0; j < last; j++) {
                    double gain = target[j] * target[j] / swept[j][j];
                    if (chosen[j] != adding && gain > bestGain) {
                        best = j;
                        bestGain = gain;
                    }
                }
                if (best < 0 || (!adding && !(target[last] < bestGain))) {
                    break;
                }
                sweep(swept, best);
                chosen[best] = adding;
            }
        }
        return IntStream.rangeClosed(0, last)
                .filter(j -> j == last || chosen[j])
                .toArray();
    }

    /** The sweep operator of regression, which is its own inverse up to the signs of row and column k. */
    private static void sweep(double[][] matrix, int k) {
        double[] pivotRow = matrix[k].clone();
        for (int i = 0; i < matrix.length; i++) {
            if (i != k) {
                double ratio = pivotRow[i] / pivotRow[k];
                RowLoops.add(matrix[i], -ratio, pivotRow, 0, matrix.length);
                matrix[i][k] = ratio;
                matrix[k][i] = ratio;
            }
        }
        matrix[k][k] = -1 / pivotRow[k];
    }

    private static boolean isDefinite(double[][] block, int[] subset) {
        return PackedCholesky.isDefinite(Dense.block(block, subset, subset), 0);
    }
}
