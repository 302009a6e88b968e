package org.corrfill.completion.iterative;

import static org.corrfill.completion.linalg.PackedCholesky.start;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.linalg.RowLoops;

/**
 * Improves a row by regressing its variable on its neighbours, starting from the identity matrix.
 *
 * <p>Where most neighbours form a known clique, as the other rates do for a rate, their block never changes. They are
 * listed first, and their part of the factor is kept from sweep to sweep.
 */
final class RegressionOnNeighbours implements Sweeps.Regression {
    private final double[][] matrix;
    /** The known entries, with NaN elsewhere. */
    private final double[][] given;

    private final int[][] neighbours;
    private final int[][] unknowns;
    /** How many of a variable's first neighbours form a clique worth keeping. */
    private final int[] fixed;
    /** Whether it fits the share of the heap that is kept for it. */
    private final boolean[] kept;
    /** Whether that part of the factor is in place. */
    private final boolean[] factored;

    private final double[][] blocks;
    private final double[][] reciprocals;
    private final double[][] sources;
    private final double[] optimum;

    RegressionOnNeighbours(Piece piece, double[] terms) {
        int n = piece.size;
        double[] known = terms.clone();
        Arrays.fill(known, piece.known, known.length, Double.NaN);
        given = piece.toMatrix(known);
        matrix = RowLoops.square(n);
        neighbours = new int[n][];
        unknowns = new int[n][];
        fixed = new int[n];
        kept = new boolean[n];
        factored = new boolean[n];
        blocks = new double[n][];
        reciprocals = new double[n][];
        sources = new double[n][];
        optimum = new double[n];
        double[] sharedBlock = new double[start(n)];
        double[] sharedReciprocal = new double[n];
        long spare = Runtime.getRuntime().maxMemory() / 8 / Double.BYTES;
        for (int v = 0; v < n; v++) {
            matrix[v][v] = 1;
            neighbours[v] = piece.graph.neighbours(v);
            unknowns[v] = Sweeps.unknowns(piece, v);
            int size = neighbours[v].length + 1;
            fixed[v] = moveCliqueFirst(neighbours[v]);
            fixed[v] = 2 * fixed[v] > size ? fixed[v] : 0;
            spare -= fixed[v] > 0 ? start(size) : 0;
            kept[v] = fixed[v] > 0 && spare > 0;
            blocks[v] = kept[v] ? new double[start(size)] : sharedBlock;
            reciprocals[v] = kept[v] ? new double[size] : sharedReciprocal;
        }
    }

    @Override
    public double[][] matrix() {
        return matrix;
    }

    @Override
    public double improve(int i, double relaxation, double margin) {
        if (margin == 0 && unknowns[i].length == 0) {
            return 0;
        }
        int[] around = neighbours[i];
        int count = around.length;
        double[] block = blocks[i];
        if (!regress(i, margin == 0)) {
            return Double.NaN;
        }
        double explained = 0;
        int weights = start(count);
        for (int j = 0; j < count; j++) {
            sources[j] = matrix[around[j]];
            explained += block[weights + j] * given[i][around[j]];
        }
        int[] open = unknowns[i];
        double[] row = matrix[i];
        double change = 0;
        if (open.length > 0) {
            Arrays.fill(optimum, 0);
            RowLoops.add(optimum, block, weights, sources, count, open[0], open[open.length - 1] + 1);
        }
        for (int j : open) {
            double step = optimum[j] - row[j];
            change += step * step;
            row[j] += relaxation * step;
            matrix[j][i] = row[j];
        }
        if (margin > 0) {
            for (int j : around) {
                row[j] = given[i][j];
                matrix[j][i] = row[j];
            }
            row[i] = Math.max(1, explained + margin);
        }
        return row[i] > explained ? Math.sqrt(change) / (row[i] - explained) : Double.NaN;
    }

    /** Leaves the weights of variable i's neighbours in the last row of its block. */
    private boolean regress(int i, boolean settled) {
        int[] around = neighbours[i];
        int count = around.length;
        double[] block = blocks[i];
        int from = factored[i] ? fixed[i] : 0;
        for (int j = from, at = start(from); j <= count; j++, at++) {
            double[] source = j < count ? matrix[around[j]] : given[i];
            for (int k = 0; k < j; k++) {
                block[at++] = source[around[k]];
            }
            // Only the weights are wanted from the last row, so any variance will do that is large enough.
            block[at] = j < count ? source[around[j]] : Double.MAX_VALUE;
        }
        // Factorising in two parts, kept or not, gives the same bits whatever the size of the heap.
        if (PackedCholesky.factor(block, from, fixed[i], reciprocals[i], 0) < fixed[i]
                || PackedCholesky.factor(block, fixed[i], count + 1, reciprocals[i], 0) <= count) {
            return false;
        }
        factored[i] = settled && kept[i];
        PackedCholesky.divide(block, count, count + 1, reciprocals[i]);
        return true;
    }

    /** Reorders variables so that a greedy clique comes first, and returns its size. */
    private int moveCliqueFirst(int[] variables) {
        int size = 0;
        for (int i = 0; i < variables.length; i++) {
            // From the middle, since a clique that holds most of them is likely to hold that one.
            int at = i == 0 ? variables.length / 2 : i;
            int candidate = variables[at];
            int joined = 0;
            while (joined < size && !Double.isNaN(given[candidate][variables[joined]])) {
                joined++;
            }
            if (joined == size) {
                variables[at] = variables[size];
                variables[size++] = candidate;
            }
        }
        return size;
    }

    @Override
    public double work() {
        return IntStream.range(0, matrix.length)
                .mapToDouble(v -> neighbours[v].length * (matrix.length / 4.0 + neighbours[v].length)
                        + (Math.pow(neighbours[v].length, 3) - Math.pow(fixed[v], 3)) / 6)
                .sum();
    }
}
