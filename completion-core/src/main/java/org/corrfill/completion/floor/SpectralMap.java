package org.corrfill.completion.floor;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Entries;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.linalg.Spectrum;
import org.jspecify.annotations.Nullable;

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
    private double @Nullable [][] slopes;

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
        z = Arrays.stream(k).map(this::z).toArray();
    }

    private double z(double eigenvalue) {
        return root(Math.max(knee, eigenvalue)) + slope * Math.max(0, knee - eigenvalue);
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

    /** Some entries of Z. */
    double[] read(Entries entries) {
        return entries.readProduct(Dense.timesDiagonal(columns, z), columns);
    }

    /** Adds Z to a matrix, and returns that. */
    double[][] addTo(double[][] matrix) {
        Dense.addOuter(matrix, z, vectors);
        return matrix;
    }

    /** K or its inverse, which counts as a multiple of the identity outside its subspace. */
    double[][] power(int exponent, double outside) {
        double[][] result = RowLoops.square(columns.length);
        IntStream.range(0, result.length).forEach(i -> result[i][i] = outside);
        Dense.addOuter(
                result,
                Arrays.stream(k)
                        .map(x -> Math.max(knee, x))
                        .map(x -> (exponent > 0 ? x : 1 / x) - outside)
                        .toArray(),
                vectors);
        return result;
    }

    /** How far Z falls, at some entries, as K rises in a direction. */
    double[] response(double[][] direction, Entries entries) {
        return fall(turned(direction), entries);
    }

    /** The same at all entries. */
    double[][] response(double[][] direction) {
        return Dense.symmetricProduct(Dense.product(columns, weighted(turned(direction)), k.length), vectors);
    }

    /** Q' H Q. */
    double[][] turned(double[][] direction) {
        return Dense.symmetricProduct(vectors, Dense.product(direction, columns));
    }

    /** Q' (K₂ − K) Q. */
    double[][] gap(double[][] other) {
        return Dense.addDiagonal(turned(other), -1, k);
    }

    /** How far Z falls at some entries, for a direction that is {@link #turned}. */
    double[] fall(double[][] turned, Entries entries) {
        return entries.readProduct(Dense.product(columns, weighted(turned), k.length), columns);
    }

    /** The square of a {@link #turned} direction, in the norm of the derivative. */
    double energy(double[][] turned) {
        return Dense.inner(turned, weighted(turned));
    }

    /**
     * The map whose K − Z is what the tangent predicts across a {@link #gap}. Unlike K, that difference has no pole: it
     * follows Z where Z is large, and K where Z is on the floor.
     */
    SpectralMap across(double[][] gap, double weight) {
        Spectrum next = new Spectrum(Dense.addDiagonal(Dense.add(weighted(gap), 1, gap), 1, Dense.plus(k, -1, z)));
        SpectralMap law = withBarrier(weight);
        return new SpectralMap(
                Arrays.stream(next.values()).map(law::fromDifference).toArray(),
                Dense.product(next.vectors(), vectors, columns.length),
                shift,
                weight);
    }

    /** The k with this k − z, by bisection. */
    private double fromDifference(double difference) {
        double low = difference;
        double high = Math.max(0, difference) + 2;
        for (int round = 0; round < 60; round++) {
            double middle = (low + high) / 2;
            boolean below = middle - z(middle) < difference;
            low = below ? middle : low;
            high = below ? high : middle;
        }
        return low;
    }

    /** Ω ∘ H, where Ω holds the divided differences of z in −k. */
    private double[][] weighted(double[][] turned) {
        if (slopes == null) {
            slopes = slopes();
        }
        double[][] result = Dense.copy(slopes);
        for (int i = 0; i < k.length; i++) {
            double[] row = result[i];
            double[] factors = turned[i];
            for (int j = 0; j < row.length; j++) {
                row[j] *= factors[j];
            }
        }
        return result;
    }

    private double[][] slopes() {
        double[] a = Arrays.stream(z).map(x -> 1 / (x + shift)).toArray();
        double[] b = Arrays.stream(z).map(x -> Math.sqrt(barrier) / x).toArray();
        double[][] all = RowLoops.square(k.length);
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < a.length; j++) {
                all[i][j] = k[i] >= knee && k[j] >= knee
                        ? 1 / (a[i] * a[j] + b[i] * b[j])
                        : k[i] < knee && k[j] < knee ? slope : (z[i] - z[j]) / (k[j] - k[i]);
            }
        }
        return all;
    }
}
