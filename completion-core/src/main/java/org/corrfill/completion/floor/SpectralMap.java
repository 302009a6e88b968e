package org.corrfill.completion.floor;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Entries;
import org.corrfill.completion.linalg.RowLoops;

/**
 * The Z that maximises log det(Z + sI) + ν log det Z − ⟨K,Z⟩ for a positive definite K, and its derivative in K.
 *
 * <p>Z has the eigenvectors of K. As the barrier's weight ν fades, an eigenvalue k gives max(1/k − s, 0).
 */
final class SpectralMap {
    /** The eigenvalues of K. */
    private final double[] k;

    /** Those of Z. */
    private final double[] z;

    /** The eigenvectors, as rows and as columns. */
    private final double[][] vectors;

    private final double[][] columns;
    private final double shift;
    private final double barrier;

    /** There are fewer eigenvectors than variables if Z is confined to a subspace. */
    SpectralMap(double[] k, double[][] vectors, double shift, double barrier) {
        this.k = k;
        this.vectors = vectors;
        this.shift = shift;
        this.barrier = barrier;
        columns = Dense.transposed(vectors, vectors[0].length);
        z = Arrays.stream(k).map(this::root).toArray();
    }

    /** Solves 1 / (z + s) + ν / z = k, without cancellation. */
    private double root(double eigenvalue) {
        double b = eigenvalue * shift - 1 - barrier;
        double root = Math.sqrt(b * b + 4 * eigenvalue * barrier * shift);
        return b > 0 ? 2 * barrier * shift / (root + b) : (root - b) / (2 * eigenvalue);
    }

    SpectralMap withBarrier(double weight) {
        return new SpectralMap(k, vectors, shift, weight);
    }

    /** The maximum itself. */
    double value() {
        return IntStream.range(0, k.length)
                .mapToDouble(i -> StrictMath.log(z[i] + shift) + barrier * StrictMath.log(z[i]) - k[i] * z[i])
                .sum();
    }

    /** How far the rounding of the eigenvalues can move the value. */
    double rounding() {
        return 8 * Math.ulp(k[k.length - 1]) * columns.length;
    }

    /** Adds Z to a matrix, and returns that. */
    double[][] addTo(double[][] matrix) {
        Dense.addOuter(matrix, z, vectors);
        return matrix;
    }

    /** A power of K, which counts as the identity outside its subspace. */
    double[][] power(int exponent) {
        double[][] result = RowLoops.square(columns.length);
        IntStream.range(0, result.length).forEach(i -> result[i][i] = 1);
        Dense.addOuter(
                result,
                Arrays.stream(k).map(x -> (exponent > 0 ? x : 1 / x) - 1).toArray(),
                vectors);
        return result;
    }

    /** How far Z falls, at some entries, as K rises in a direction. */
    double[] response(double[][] direction, Entries entries) {
        return entries.readProduct(halfResponse(direction), columns);
    }

    /** The same at all entries. */
    double[][] response(double[][] direction) {
        return Dense.symmetricProduct(halfResponse(direction), vectors);
    }

    /** Q (Ω ∘ Q' H Q), where Ω holds the divided differences of z in −k. */
    private double[][] halfResponse(double[][] direction) {
        double[][] inner = Dense.symmetricProduct(vectors, Dense.product(direction, columns));
        double[] a = Arrays.stream(z).map(x -> 1 / (x + shift)).toArray();
        double[] b = Arrays.stream(z).map(x -> Math.sqrt(barrier) / x).toArray();
        for (int i = 0; i < a.length; i++) {
            double[] row = inner[i];
            for (int j = 0; j < a.length; j++) {
                row[j] /= a[i] * a[j] + b[i] * b[j];
            }
        }
        return Dense.product(columns, inner, a.length);
    }
}
