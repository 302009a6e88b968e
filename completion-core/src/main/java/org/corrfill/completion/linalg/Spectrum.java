package org.corrfill.completion.linalg;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.RawStore;

/** The eigenvalues of a symmetric matrix in ascending order, with a unit eigenvector for each, from ojAlgo. */
public final class Spectrum {
    private final double[] values;
    private final double[][] vectors;

    public Spectrum(double[][] matrix) {
        int n = matrix.length;
        // ojAlgo's iteration would never end on a NaN.
        if (!Arrays.stream(matrix).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("A matrix with an entry that is not finite has no eigenvalues.");
        }
        Eigenvalue<Double> solver = Eigenvalue.R064.make(n, true);
        solver.decompose(RawStore.wrap(matrix));
        MatrixStore<Double> diagonal = solver.getD();
        MatrixStore<Double> columns = solver.getV();
        int[] order = IntStream.range(0, n)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> diagonal.doubleValue(i, i)))
                .mapToInt(i -> i)
                .toArray();
        values = new double[n];
        vectors = RowLoops.square(n);
        for (int i = 0; i < n; i++) {
            values[i] = diagonal.doubleValue(order[i], order[i]);
            for (int j = 0; j < n; j++) {
                vectors[i][j] = columns.doubleValue(j, order[i]);
            }
        }
    }

    public double[] values() {
        return values;
    }

    /** Row i belongs to eigenvalue i. */
    public double[][] vectors() {
        return vectors;
    }
}
