package org.corrfill.completion.linalg;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.RawStore;

/**
 * The eigenvalues of a symmetric matrix in ascending order, with orthonormal eigenvectors. They are exact for a matrix
 * that differs from the given one by a few roundings of its norm.
 *
 * <p>ojAlgo solves small problems. A large one is made {@link Tridiagonal} and solved by {@link DivideAndConquer}.
 */
public final class Spectrum {
    /** Up to this size, ojAlgo is quicker. */
    private static final int SMALL = 96;

    private final double[] values;
    private final double[][] vectors;

    /** Leaves the matrix as it is. */
    public Spectrum(double[][] matrix) {
        this(matrix, matrix.length <= SMALL);
    }

    /** For a small step of a large problem, where to load ojAlgo would take longer than all such steps do. */
    public static Spectrum withinLarge(double[][] matrix) {
        return new Spectrum(matrix, false);
    }

    private Spectrum(double[][] matrix, boolean small) {
        double largest = largestEntry(matrix);
        // ojAlgo's iteration would never end on a NaN.
        if (!Double.isFinite(largest)) {
            throw new IllegalArgumentException("A matrix with an entry that is not finite has no eigenvalues.");
        }
        values = new double[matrix.length];
        vectors = small ? solveSmall(matrix, values) : solveLarge(matrix, largest, values);
    }

    public double[] values() {
        return values;
    }

    /** Row i belongs to eigenvalue i. */
    public double[][] vectors() {
        return vectors;
    }

    private static double[][] solveSmall(double[][] matrix, double[] values) {
        int n = matrix.length;
        Eigenvalue<Double> solver = Eigenvalue.R064.make(n, true);
        solver.decompose(RawStore.wrap(matrix));
        MatrixStore<Double> diagonal = solver.getD();
        MatrixStore<Double> columns = solver.getV();
        int[] order = IntStream.range(0, n)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> diagonal.doubleValue(i, i)))
                .mapToInt(i -> i)
                .toArray();
        double[][] vectors = RowLoops.square(n);
        for (int i = 0; i < n; i++) {
            values[i] = diagonal.doubleValue(order[i], order[i]);
            for (int j = 0; j < n; j++) {
                vectors[i][j] = columns.doubleValue(j, order[i]);
            }
        }
        return vectors;
    }

    private static double[][] solveLarge(double[][] matrix, double largest, double[] values) {
        int n = matrix.length;
        // A power of two scales exactly, and keeps squares from overflowing or vanishing.
        double scale = Math.scalb(1.0, -Math.getExponent(largest));
        double[][] work = RowLoops.square(n);
        for (int i = 0; i < n; i++) {
            RowLoops.add(work[i], scale, matrix[i], 0, i + 1);
        }
        Tridiagonal tridiagonal = new Tridiagonal(work);
        double[][] columns = RowLoops.square(n);
        DivideAndConquer solver = new DivideAndConquer(tridiagonal.diagonal(), tridiagonal.beside(), columns);
        for (int i = 0; i < n; i++) {
            values[i] = solver.values()[i] / scale;
        }
        Transpose.copy(solver.vectors(), 0, n, 0, n, columns);
        tridiagonal.transform(columns);
        Transpose.copy(columns, 0, n, 0, n, work);
        return work;
    }

    /** NaN if any entry is. */
    private static double largestEntry(double[][] matrix) {
        // Magnitudes are ordered as their bits are, and comparing those is several times quicker.
        long largest = 0;
        for (double[] row : matrix) {
            for (double entry : row) {
                largest = Math.max(largest, Double.doubleToRawLongBits(entry) & Long.MAX_VALUE);
            }
        }
        return Double.longBitsToDouble(largest);
    }
}
