package org.corrfill.completion;

import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.corrfill.completion.chordal.CliqueLayout;
import org.corrfill.completion.chordal.SparseCholesky;
import org.corrfill.completion.linalg.RowLoops;

/**
 * Turns independent standard normals into ones with a completion's correlations.
 *
 * <pre>{@code
 * Sampler sampler = full.sampler();
 * Arrays.setAll(draw, i -> random.nextGaussian());
 * sampler.correlate(draw);
 * }</pre>
 *
 * <p>The caller brings the random numbers, so quasi-random points work too. Input and output are in the variables'
 * order. No call allocates. Immutable and thread-safe.
 */
public final class Sampler implements Serializable {
    private static final long serialVersionUID = 1;

    private final int size;

    /**
     * Step r scales one variable by its first weight and adds others to it: the terms from {@code start[r]} to {@code
     * start[r + 1]}.
     */
    private final int[] start;

    private final int[] variables;
    private final double[] weights;

    /** Within a clique the steps run backwards, so that each still finds the normals of those before it. */
    Sampler(SparseCholesky factor) {
        CliqueLayout layout = factor.layout();
        size = layout.size();
        start = new int[layout.size() + 1];
        variables = new int[layout.slotCount()];
        weights = new double[layout.slotCount()];
        int step = 0;
        int at = 0;
        for (int k = 0; k < layout.cliqueCount(); k++) {
            for (int p = layout.first(k + 1) - 1; p >= layout.first(k); p--) {
                for (int slot = layout.diagonal(p); slot >= layout.row(p); slot--) {
                    variables[at] = layout.variable(layout.member(k, slot - layout.row(p)));
                    weights[at++] = factor.weight(slot);
                }
                start[++step] = at;
            }
        }
    }

    private Sampler(int size, int[] start, int[] variables, double[] weights) {
        this.size = size;
        this.start = start;
        this.variables = variables;
        this.weights = weights;
    }

    /** Multiplies by M M', as two triangular products that each work in place. */
    static Sampler ofProduct(double[][] lower) {
        int n = lower.length;
        int[] start = new int[2 * n + 1];
        int[] variables = new int[Math.multiplyExact(n, n + 1)];
        double[] weights = new double[variables.length];
        for (int step = 0, at = 0; step < 2 * n; start[++step] = at) {
            boolean transposed = step < n;
            int i = transposed ? step : 2 * n - 1 - step;
            for (int j = i; j >= 0 && j < n; j += transposed ? 1 : -1) {
                variables[at] = j;
                weights[at++] = transposed ? lower[j][i] : lower[i][j];
            }
        }
        return new Sampler(n, start, variables, weights);
    }

    /** {@return the number of variables} */
    public int size() {
        return size;
    }

    /**
     * Correlates one draw in place.
     *
     * @param normals one for each variable
     */
    public void correlate(double[] normals) {
        requireSize(normals.length);
        for (int step = 1, at = 0; step < start.length; step++) {
            int target = variables[at];
            double sum = weights[at++] * normals[target];
            // Not a counted loop, whose unrolling would cost more than the one or two terms of most steps.
            for (int end = start[step]; at != end; at++) {
                sum += weights[at] * normals[variables[at]];
            }
            normals[target] = sum;
        }
    }

    /**
     * Correlates one draw into another array.
     *
     * @param normals one for each variable
     * @param result of the same length
     */
    public void correlate(double[] normals, double[] result) {
        requireSize(normals.length);
        requireSize(result.length);
        System.arraycopy(normals, 0, result, 0, result.length);
        correlate(result);
    }

    /**
     * Correlates a batch of paths in place, with the same bits as one path at a time.
     *
     * @param normals indexed {@code [variable][path]}, with a separate array of the same length for each variable
     */
    public void correlatePaths(double[][] normals) {
        int paths = pathCount(normals);
        for (int step = 0; step < start.length - 1; step++) {
            double[] target = normals[variables[start[step]]];
            double own = weights[start[step]];
            for (int j = 0; j < paths; j++) {
                target[j] *= own;
            }
            for (int at = start[step] + 1; at < start[step + 1]; at++) {
                RowLoops.add(target, weights[at], normals[variables[at]], 0, paths);
            }
        }
    }

    /**
     * Correlates a batch of paths into other arrays.
     *
     * @param normals indexed {@code [variable][path]}
     * @param result of the same shape
     */
    public void correlatePaths(double[][] normals, double[][] result) {
        int paths = pathCount(normals);
        if (pathCount(result) != paths) {
            throw new IllegalArgumentException(
                    "The normals have " + paths + " paths, but the result has " + pathCount(result) + ".");
        }
        for (int v = 0; v < result.length; v++) {
            System.arraycopy(normals[v], 0, result[v], 0, paths);
        }
        correlatePaths(result);
    }

    private int pathCount(double[][] batch) {
        requireSize(batch.length);
        for (int v = 1; v < batch.length; v++) {
            if (batch[v].length != batch[0].length) {
                throw new IllegalArgumentException(
                        "Row " + v + " has " + batch[v].length + " paths, but row 0 has " + batch[0].length + ".");
            }
        }
        return batch.length == 0 ? 0 : batch[0].length;
    }

    private void requireSize(int length) {
        if (length != size()) {
            throw new IllegalArgumentException(
                    "There are " + size() + " variables, but the array has length " + length + ".");
        }
    }

    private Object writeReplace() {
        return new Form(size, start, variables, weights);
    }

    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw new InvalidObjectException("This class is stored through its Form.");
    }

    /** The serial form. Its components keep their names in every release. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Form(int size, int[] start, int[] variables, double[] weights) implements Serializable {
        private Object readResolve() throws InvalidObjectException {
            if (start == null
                    || variables == null
                    || weights == null
                    || size < 0
                    || start.length <= size
                    || start[0] != 0
                    || IntStream.range(1, start.length).anyMatch(r -> start[r] <= start[r - 1])
                    || start[start.length - 1] != variables.length
                    || variables.length != weights.length
                    || !Arrays.stream(weights).allMatch(Double::isFinite)
                    || Arrays.stream(variables).anyMatch(v -> v < 0 || v >= size)) {
                throw new InvalidObjectException("The steps of this sampler are damaged.");
            }
            return new Sampler(size, start.clone(), variables.clone(), weights.clone());
        }
    }
}
