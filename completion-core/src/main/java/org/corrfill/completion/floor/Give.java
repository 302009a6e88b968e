package org.corrfill.completion.floor;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.corrfill.completion.linalg.Dense;

/**
 * How far the held pairs give way to their multipliers y: they lie at their values plus μ R y.
 *
 * <p>That is the completion with the penalty of a repair, over μ, added to its objective. As μ fades it becomes the
 * repair followed by the completion, and its derivatives become theirs. R is diagonal for the nearest repair, with one
 * over each weight. For a shrink along d it is d d'.
 *
 * @param own the diagonal of R, by pair
 * @param common d, by pair
 * @param softness μ
 */
@SuppressWarnings("ArrayRecordComponent")
public record Give(double[] own, double[] common, double softness) {
    static final Give NONE = new Give(new double[0], new double[0], 0);

    /** A pair that gives way so far is as good as unknown. */
    private static final double FREE = 1e6;

    Give at(double other) {
        return new Give(own, common, other);
    }

    /** The diagonal of μ R, but for a shrink's, after that of a matrix of this size. */
    double[] diagonal(int size) {
        double[] diagonal = new double[size];
        IntStream.range(0, own.length)
                .forEach(p -> diagonal[size - own.length + p] = Math.min(FREE, softness * own[p]));
        return diagonal;
    }

    /** Adds a multiple of μ R y to a vector, and returns that. Both list the diagonal before the pairs. */
    double[] addTo(double[] target, double multiple, double[] y) {
        int n = y.length - own.length;
        double along = softness * Dense.dot(common, Arrays.copyOfRange(y, n, y.length));
        for (int p = 0; p < own.length; p++) {
            target[n + p] += multiple * (Math.min(FREE, softness * own[p]) * y[n + p] + along * common[p]);
        }
        return target;
    }
}
