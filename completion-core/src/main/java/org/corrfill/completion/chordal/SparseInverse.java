package org.corrfill.completion.chordal;

import static org.corrfill.completion.linalg.PackedCholesky.start;

import java.util.Arrays;
import org.corrfill.completion.linalg.Parallel;
import org.corrfill.completion.linalg.RowLoops;

/** The inverse K of a definite completion: the sum of T'T over the cliques, where T = L⁻¹ [−B C⁻¹ | I]. */
public final class SparseInverse {
    private SparseInverse() {}

    /** K in the slots of the layout. It is zero everywhere else. */
    public static double[] of(SparseCholesky factor) {
        CliqueLayout layout = factor.layout;
        double[] precision = new double[layout.slotCount()];
        for (int k = 0; k < layout.cliqueCount(); k++) {
            int size = layout.cliqueSize(k);
            double[][] block = gram(whitening(factor.rows, layout.row[layout.first[k]], layout.separatorSize(k), size));
            int[] slots = layout.slots(k);
            for (int i = 0, at = 0; i < size; i++) {
                for (int j = 0; j <= i; j++) {
                    precision[slots[at++]] += block[i][j];
                }
            }
        }
        return precision;
    }

    /** The inverse of the matrix that has this packed Cholesky factor. */
    public static double[][] inverse(double[] factor, int size) {
        double[][] inverse = gram(whitening(factor, 0, 0, size));
        RowLoops.mirror(inverse);
        return inverse;
    }

    /** T, from the packed rows of [B C⁻¹ | L] that start at {@code offset}. */
    public static double[][] whitening(double[] rows, int offset, int shared, int size) {
        double[][] result = new double[size - shared][];
        for (int i = shared; i < size; i++) {
            int at = offset + start(i) - start(shared);
            double[] row = new double[size];
            System.arraycopy(rows, at, row, 0, shared);
            RowLoops.add(row, rows, at + shared, result, i - shared, 0, i);
            row[i] = -1;
            double scale = -1 / rows[at + i];
            for (int j = 0; j <= i; j++) {
                row[j] *= scale;
            }
            result[i - shared] = row;
        }
        return result;
    }

    /** K times a vector over positions, without forming K. */
    static double[] times(SparseCholesky factor, double[] vector) {
        CliqueLayout layout = factor.layout;
        double[] rows = factor.rows;
        double[] result = new double[vector.length];
        double[] local = new double[layout.largestClique];
        double[] row = new double[layout.largestClique];
        for (int k = 0; k < layout.cliqueCount(); k++) {
            int separator = layout.separatorStart[k];
            int shared = layout.separatorSize(k);
            // The clique's i-th member, if it is new, has the position i + offset.
            int offset = layout.first[k] - shared;
            int size = layout.first[k + 1] - offset;
            for (int i = 0; i < shared; i++) {
                local[i] = vector[layout.separator[separator + i]];
            }
            // A row is copied first, since loops are vectorised only where both arrays have the same index.
            for (int i = shared; i < size; i++) {
                System.arraycopy(rows, layout.row[i + offset], row, 0, i + 1);
                local[i] = (vector[i + offset] - RowLoops.dot(row, local, 0, i)) / row[i];
            }
            Arrays.fill(local, 0, shared, 0);
            for (int i = size - 1; i >= shared; i--) {
                System.arraycopy(rows, layout.row[i + offset], row, 0, i + 1);
                double value = local[i] / row[i];
                RowLoops.add(local, -value, row, 0, i);
                result[i + offset] += value;
            }
            for (int i = 0; i < shared; i++) {
                result[layout.separator[separator + i]] += local[i];
            }
        }
        return result;
    }

    /** The lower triangle of T'T. */
    private static double[][] gram(double[][] whitening) {
        int count = whitening.length;
        int size = whitening[0].length;
        double[][] lastFirst = new double[count][];
        Arrays.setAll(lastFirst, r -> whitening[count - 1 - r]);
        double[][] result = RowLoops.square(size);
        Parallel.forEach(size, size * (size * (count / 12.0)), i -> {
            double[] weights = new double[Math.min(count, size - i)];
            for (int r = 0; r < weights.length; r++) {
                weights[r] = lastFirst[r][i];
            }
            RowLoops.add(result[i], weights, 0, lastFirst, weights.length, 0, i + 1);
        });
        return result;
    }
}
