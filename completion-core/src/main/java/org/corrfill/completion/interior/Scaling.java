package org.corrfill.completion.interior;

import java.util.Arrays;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Lanczos;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.linalg.Spectrum;
import org.jspecify.annotations.Nullable;

/**
 * The Nesterov-Todd scaling F of two positive definite matrices: F' S F = Λ and T = F Λ F', with Λ diagonal.
 *
 * <p>On the central path Λ is a multiple of the identity, however nearly singular S and T are. So steps are taken in
 * the scaled space, and the next scaling is this one times a well-conditioned matrix.
 */
final class Scaling {
    final double[][] factor;
    final double[][] transposed;
    final double[] values;

    Scaling(double[][] factor, double[] values) {
        this.factor = factor;
        this.values = values;
        transposed = Dense.transposed(factor);
    }

    /** The scaling of S and T, which are given under an earlier one, if any. Null if one is not positive definite. */
    static @Nullable Scaling of(double[][] s, double[][] t, @Nullable Scaling earlier) {
        double[][] lower = Dense.cholesky(t);
        if (lower == null) {
            return null;
        }
        int n = lower.length;
        double[][] inner = Dense.symmetricProduct(Dense.product(Dense.transposed(lower), s, n), lower);
        if (!Double.isFinite(Dense.inner(inner, inner))) {
            return null;
        }
        Spectrum spectrum = new Spectrum(inner);
        if (!(spectrum.values()[0] > 0)) {
            return null;
        }
        double[] values = Arrays.stream(spectrum.values()).map(Math::sqrt).toArray();
        double[] scales = Arrays.stream(values).map(x -> 1 / Math.sqrt(x)).toArray();
        double[][] turn = Dense.product(lower, Dense.timesDiagonal(Dense.transposed(spectrum.vectors()), scales), n);
        return new Scaling(earlier == null ? turn : Dense.product(earlier.factor, turn, n), values);
    }

    /** F F', which takes S to T from both sides. */
    double[][] metric() {
        return Dense.symmetricProduct(factor, transposed);
    }

    /** T. */
    double[][] implied() {
        return Dense.symmetricProduct(Dense.timesDiagonal(factor, values), transposed);
    }

    /** T times a vector. */
    double[] impliedTimes(double[] vector) {
        double[] inner = Dense.transposeTimes(factor, vector);
        Arrays.setAll(inner, i -> values[i] * inner[i]);
        return Dense.transposeTimes(transposed, inner);
    }

    /** The new matrix Λ + length × change. */
    double[][] moved(double length, double[][] change) {
        return Dense.addDiagonal(Dense.add(RowLoops.square(values.length), length, change), 1, values);
    }

    /** About how far Λ can move along a change before it is singular. */
    double longestStep(double[][] change) {
        double[] scales = Arrays.stream(values).map(x -> 1 / Math.sqrt(x)).toArray();
        double fall = Lanczos.largest(values.length, 1e-2, 40, vector -> {
            double[] scaled = new double[vector.length];
            Arrays.setAll(scaled, i -> scales[i] * vector[i]);
            double[] image = Dense.transposeTimes(change, scaled);
            Arrays.setAll(image, i -> -scales[i] * image[i]);
            return image;
        });
        return fall > 0 ? 1 / fall : Double.POSITIVE_INFINITY;
    }
}
