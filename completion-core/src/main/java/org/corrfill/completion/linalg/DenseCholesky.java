package org.corrfill.completion.linalg;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The lower Cholesky factor of a whole valid matrix, singular or not. */
public final class DenseCholesky {
    /** Below this, a pivot may be a zero that rounding has blown up. */
    public static final double SAFE_PIVOT = 1e-7;

    /** A variable with less than this of its own is determined by the earlier ones. */
    private static final double NOTHING = 1e-12;

    private DenseCholesky() {}

    /** Overwrites the matrix with its factor, and returns it. Eigenvalues up to the cut-off may count as 0. */
    public static double[][] inPlace(double[][] matrix, double cutOff) {
        int n = matrix.length;
        double[] packed = PackedCholesky.pack(matrix, 0);
        if (PackedCholesky.factor(packed, n, new double[n], SAFE_PIVOT) < n) {
            if (!PackedCholesky.isDefinite(matrix, -cutOff)) {
                return triangulate(new Spectrum(matrix), cutOff, matrix);
            }
            packed = PackedCholesky.pack(matrix, 0);
            PackedCholesky.factor(packed, n, new double[n], 0);
        }
        for (int i = 0; i < n; i++) {
            System.arraycopy(packed, PackedCholesky.start(i), matrix[i], 0, i + 1);
            Arrays.fill(matrix[i], i + 1, n, 0);
        }
        return matrix;
    }

    /** The factor of the symmetric square root of a matrix, which it overwrites. */
    public static double[][] ofSquareRoot(double[][] matrix, double cutOff) {
        Spectrum spectrum = new Spectrum(matrix);
        double[] roots = Arrays.stream(spectrum.values())
                .map(x -> x > cutOff ? Math.sqrt(x) : 0)
                .toArray();
        Arrays.stream(matrix).forEach(row -> Arrays.fill(row, 0));
        Dense.addOuter(matrix, roots, spectrum.vectors());
        return inPlace(matrix, cutOff);
    }

    /** Turns the root Q √Λ, by Gram-Schmidt on its rows, until it is triangular. */
    private static double[][] triangulate(Spectrum spectrum, double cutOff, double[][] lower) {
        int n = lower.length;
        int[] kept =
                IntStream.range(0, n).filter(k -> spectrum.values()[k] > cutOff).toArray();
        double[][] root = new double[n][kept.length];
        for (int k = 0; k < kept.length; k++) {
            double length = Math.sqrt(spectrum.values()[kept[k]]);
            for (int i = 0; i < n; i++) {
                root[i][k] = length * spectrum.vectors()[kept[k]][i];
            }
        }
        Arrays.stream(lower).forEach(row -> Arrays.fill(row, 0));
        for (int j = 0; j < n; j++) {
            int column = j;
            double[] own = root[j];
            double length = Math.sqrt(Dense.dot(own, own));
            if (length > NOTHING) {
                lower[j][j] = length;
                Parallel.forEach(n - j - 1, 2.0 * (n - j) * own.length, below -> {
                    int i = column + 1 + below;
                    lower[i][column] = Dense.dot(root[i], own) / length;
                    RowLoops.add(root[i], -lower[i][column] / length, own, 0, own.length);
                });
            }
        }
        return lower;
    }
}
