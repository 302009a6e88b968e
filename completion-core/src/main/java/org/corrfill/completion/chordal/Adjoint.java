package org.corrfill.completion.chordal;

import static org.corrfill.completion.linalg.PackedCholesky.start;

import java.util.Arrays;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.linalg.Parallel;
import org.corrfill.completion.linalg.RowLoops;

/**
 * Reverse-mode differentiation of a definite completion.
 *
 * <p>The cliques are undone from the last. W = G D, with G = B C⁻¹, passes the derivatives of W on to G and to the rows
 * D of the separator.
 */
public final class Adjoint {
    private final SparseCholesky factor;
    private final CliqueLayout layout;
    private final double[][] matrix;
    private final double[][] derivatives;
    /** The derivative for each pair, in the row of its later variable. */
    private final double[][] totals;
    /** For each position, one more than the highest variable before it. */
    private final int[] spans;
    /** For the position of a separator's variable, what has been passed on to its row. */
    private final double[][] passed;
    /** The first {@code openCount} are the positions that have such a row and are not yet undone. */
    private final int[] open;

    private int openCount;
    /** The derivative for each pair within a clique. */
    private final double[] slots;

    private final double[] block;
    private final double[] reciprocal;
    /** The derivatives of W, a row for each of the clique's new variables. */
    private final double[][] incoming;

    private Adjoint(SparseCholesky factor, double[][] matrix, double[][] derivatives) {
        this.factor = factor;
        this.matrix = matrix;
        this.derivatives = derivatives;
        layout = factor.layout;
        spans = new int[layout.size() + 1];
        int[] lengths = new int[layout.size()];
        for (int p = 0; p < layout.size(); p++) {
            spans[p + 1] = Math.max(spans[p], layout.variable[p] + 1);
            lengths[layout.variable[p]] = spans[p + 1];
        }
        totals = RowLoops.plusTranspose(derivatives, lengths);
        passed = new double[layout.size()][];
        open = new int[layout.size()];
        slots = new double[layout.slotCount()];
        block = new double[start(layout.largestClique)];
        reciprocal = new double[layout.largestClique];
        incoming = new double[layout.largestClique][];
    }

    /** The derivative for each slot of the layout. */
    public static double[] of(SparseCholesky factor, double[][] derivatives) {
        Adjoint adjoint = new Adjoint(factor, factor.toArray(), derivatives);
        for (int k = factor.layout.cliqueCount() - 1; k >= 0; k--) {
            adjoint.undo(k);
        }
        for (double derivative : adjoint.slots) {
            if (!Double.isFinite(derivative)) {
                throw adjoint.notFinite();
            }
        }
        return adjoint.slots;
    }

    private void undo(int clique) {
        int first = layout.first[clique];
        int span = spans[first];
        int count = layout.first[clique + 1] - first;
        int shared = layout.separatorSize(clique);
        double work = (shared + 1.0) * span * count;
        double[][] sources = new double[shared][];
        Arrays.setAll(sources, s -> matrix[layout.variable[layout.member(clique, s)]]);
        layout.gather(clique, factor.entries, block);
        Parallel.forEach(count, work, r -> {
            int row = start(shared + r);
            RowLoops.dots(collect(clique, r, span), sources, span, block, row);
            // Only the solves with C are wanted of this block, so any variance will do that is large enough.
            block[row + shared + r] = Double.MAX_VALUE;
        });
        int kept = 0;
        for (int i = 0; i < openCount; i++) {
            if (open[i] < first) {
                open[kept++] = open[i];
            }
        }
        openCount = kept;
        for (int s = 0; s < shared; s++) {
            int p = layout.member(clique, s);
            if (passed[p] == null) {
                passed[p] = new double[span];
                open[openCount++] = p;
            }
        }
        Parallel.forEach(shared, work, s -> {
            double[] weights = new double[count];
            Arrays.setAll(weights, r -> factor.rows[layout.row[first + r] + s]);
            RowLoops.add(passed[layout.member(clique, s)], weights, 0, incoming, count, 0, span);
        });
        if (shared > 0) {
            undoRegression(clique, shared, count);
        }
    }

    /**
     * Totals the derivatives of a new variable's row. Those within the clique go to their slots, and W's are returned.
     */
    private double[] collect(int clique, int r, int span) {
        int first = layout.first[clique];
        int p = first + r;
        int v = layout.variable[p];
        double[] row = totals[v];
        incoming[r] = row;
        if (passed[p] != null) {
            RowLoops.add(row, 1, passed[p], 0, spans[p]);
        }
        for (int i = 0; i < openCount; i++) {
            if (open[i] < p) {
                row[layout.variable[open[i]]] += passed[open[i]][v];
            }
        }
        for (int slot = layout.row[p]; slot < layout.diagonal(p); slot++) {
            int u = layout.variable[layout.member(clique, slot - layout.row[p])];
            slots[slot] += row[u];
            row[u] = 0;
        }
        // The other columns within the span belong to later variables.
        for (int u = span - 1, strays = span - first; strays > 0; u--) {
            if (layout.position[u] >= first) {
                row[u] = 0;
                strays--;
            }
        }
        return row;
    }

    /** The block holds C, and the derivatives Ḡ below it. Those of B are Ḡ C⁻¹, and those of C are −G' times that. */
    private void undoRegression(int clique, int shared, int count) {
        if (PackedCholesky.factor(block, shared + count, reciprocal, 0) < shared + count) {
            throw notFinite();
        }
        PackedCholesky.divide(block, shared, shared + count, reciprocal);
        double[] g = factor.rows;
        Arrays.fill(block, 0, start(shared), 0);
        for (int r = 0; r < count; r++) {
            int row = layout.row[layout.first[clique] + r];
            int solved = start(shared + r);
            for (int i = 0; i < shared; i++) {
                double gi = g[row + i];
                double bi = block[solved + i];
                slots[row + i] += bi;
                for (int j = 0, at = start(i); j < i; j++) {
                    block[at + j] += gi * block[solved + j] + bi * g[row + j];
                }
            }
        }
        for (int i = 1; i < shared; i++) {
            for (int j = 0; j < i; j++) {
                slots[layout.slot(layout.member(clique, i), layout.member(clique, j))] -= block[start(i) + j];
            }
        }
    }

    private IllegalArgumentException notFinite() {
        for (int i = 0; i < derivatives.length; i++) {
            for (int j = 0; j < derivatives.length; j++) {
                if (i != j && !Double.isFinite(derivatives[i][j])) {
                    return new IllegalArgumentException(
                            "The derivative in row " + i + " and column " + j + " is " + derivatives[i][j] + ".");
                }
            }
        }
        return new IllegalArgumentException("The derivatives are too large to work with. Scale them down.");
    }
}
