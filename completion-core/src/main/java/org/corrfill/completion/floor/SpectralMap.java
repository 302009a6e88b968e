package org.corrfill.completion.floor;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Entries;
import org.corrfill.completion.linalg.RowLoops;

/**
 * The Z that maximises log det(Z + sI) + ν log det Z − ⟨K,Z⟩, and its derivative in K.
 *
 * <p>Z has the eigenvectors of K. As the barrier's weight ν fades, an eigenvalue k gives max(1/k − s, 0). That
 * has a pole at k = 0, along which Newton's steps would creep. No correlation matrix has an eigenvalue above its size,
 * so from there on the function is continued by its tangent, which changes no solution.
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

    /** The k below which the tangent takes over, and its slope. */
    private final double knee;

    private final double slope;

    /** There are fewer eigenvectors than variables if Z is confined to a subspace. */
    SpectralMap(double[] k, double[][] vectors, double shift, double barrier) {
        this.k = k;
        this.vectors = vectors;
        this.shift = shift;
        this.barrier = barrier;
        columns = Dense.transposed(vectors, vectors[0].length);
        double most = columns.length;
        knee = 1 / (most + shift) + barrier / most;
        slope = 1 / (1 / ((most + shift) * (most + shift)) + barrier / (most * most));
        z = Arrays.stream(k)
                .map(x -> root(Math.max(knee, x)) + slope * Math.max(0, knee - x))
                .toArray();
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

    /** The maximum itself. The stream's sum is compensated, which keeps its error within {@link #rounding}. */
    double value() {
        return Arrays.stream(k)
                .map(eigenvalue -> {
                    double x = root(Math.max(knee, eigenvalue));
                    double beyond = Math.max(0, knee - eigenvalue);
                    return StrictMath.log(x + shift)
                            + barrier * StrictMath.log(x)
                            - eigenvalue * x
                            + slope * beyond * beyond / 2;
                })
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
                Arrays.stream(k)
                        .map(x -> Math.max(knee, x))
                        .map(x -> (exponent > 0 ? x : 1 / x) - 1)
                        .toArray(),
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
                row[j] *= k[i] >= knee && k[j] >= knee
                        ? 1 / (a[i] * a[j] + b[i] * b[j])
                        : k[i] < knee && k[j] < knee ? slope : (z[i] - z[j]) / (k[j] - k[i]);
            }
        }
        return Dense.product(columns, inner, a.length);
    }
}
