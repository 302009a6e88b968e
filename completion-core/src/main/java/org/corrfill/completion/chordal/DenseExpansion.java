package org.corrfill.completion.chordal;

import java.util.Arrays;
import org.corrfill.completion.linalg.Heap;
import org.corrfill.completion.linalg.Parallel;
import org.corrfill.completion.linalg.RowLoops;

/**
 * The whole matrix, by W = B C⁻¹ D for one clique after another.
 *
 * <p>Rows and columns are in the variables' order from the start. A new row is computed over the span of columns that
 * holds all earlier variables; what lands in the columns of later ones is overwritten when their turn comes.
 */
final class DenseExpansion {
    /** Columns at a time, so that a task's rows stay in the cache. */
    private static final int PANEL = 1024;

    private static final int ROWS_PER_TASK = 16;

    private final CliqueLayout layout;
    private final SparseCholesky factor;
    private final double[][] matrix;
    /** D: the rows of the current separator. */
    private final double[][] sources;
    /** For each position, the last later position whose entry has been copied to its row, or 0. */
    private final int[] extended;
    /** One more than the highest variable of all earlier cliques. */
    private int span;

    private DenseExpansion(SparseCholesky factor) {
        this.factor = factor;
        layout = factor.layout;
        matrix = new double[layout.size()][];
        sources = new double[layout.largestClique][];
        extended = new int[layout.size()];
    }

    static double[][] of(SparseCholesky factor) {
        Heap.check(factor.layout.size());
        DenseExpansion expansion = new DenseExpansion(factor);
        for (int k = 0; k < factor.layout.cliqueCount(); k++) {
            expansion.add(k);
        }
        RowLoops.mirror(expansion.matrix);
        return expansion.matrix;
    }

    private void add(int clique) {
        int from = layout.first[clique];
        int to = layout.first[clique + 1];
        int shared = layout.separatorSize(clique);
        for (int i = 0; i < shared; i++) {
            sources[i] = extend(layout.separator[layout.separatorStart[clique] + i], from);
        }
        if (to - from < 4) {
            for (int p = from; p < to; p++) {
                RowLoops.add(newRow(p), factor.rows, layout.row[p], sources, shared, 0, span);
            }
        } else {
            Parallel.forEach((to - from - 1) / ROWS_PER_TASK + 1, (shared + 1.0) * span * (to - from), task -> {
                int start = from + task * ROWS_PER_TASK;
                regress(start, Math.min(to, start + ROWS_PER_TASK), shared);
            });
        }
        for (int p = from; p < to; p++) {
            settle(clique, p);
        }
    }

    /** The row of position p, with its entries for all positions before {@code end}. */
    private double[] extend(int p, int end) {
        int v = layout.variable[p];
        double[] row = matrix[v];
        for (int q = Math.max(p, extended[p]) + 1; q < end; q++) {
            int u = layout.variable[q];
            row[u] = matrix[u][v];
        }
        extended[p] = end - 1;
        return row;
    }

    private void regress(int from, int to, int shared) {
        double[][] targets = new double[to - from][];
        Arrays.setAll(targets, t -> newRow(from + t));
        int[] weights = Arrays.copyOfRange(layout.row, from, to);
        for (int column = 0; column < span; column += PANEL) {
            RowLoops.add(targets, factor.rows, weights, sources, shared, column, Math.min(span, column + PANEL));
        }
    }

    private double[] newRow(int p) {
        double[] row = new double[matrix.length];
        matrix[layout.variable[p]] = row;
        return row;
    }

    /** Writes the entries within the clique to a new row, and brings all of that row's entries below the diagonal. */
    private void settle(int clique, int p) {
        int v = layout.variable[p];
        double[] row = matrix[v];
        int slot = layout.row[p];
        for (int at = layout.separatorStart[clique]; at < layout.separatorStart[clique + 1]; at++) {
            row[layout.variable[layout.separator[at]]] = factor.entries[slot++];
        }
        for (int q = layout.first[clique]; q <= p; q++) {
            row[layout.variable[q]] = factor.entries[slot++];
        }
        if (factor.isSingular()) {
            for (int u = 0; u < span; u++) {
                row[u] = factor.bounded(row[u]);
            }
        }
        for (int u = v + 1; u < span; u++) {
            if (layout.position[u] < p) {
                matrix[u][v] = row[u];
            }
        }
        span = Math.max(span, v + 1);
    }
}
