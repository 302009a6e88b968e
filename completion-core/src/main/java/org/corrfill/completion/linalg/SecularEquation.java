package org.corrfill.completion.linalg;

import java.util.Arrays;

/**
 * The eigenpairs of D + ρ z zᵀ, for a diagonal D that ascends strictly, ρ > 0 and a z without zeros.
 *
 * <p>The eigenvalues are the roots of f(λ) = 1/ρ + Σ zⱼ² / (dⱼ − λ), one above each pole dⱼ. A root is held as an
 * offset from the nearer pole, which keeps every dⱼ − λ accurate. The vectors are those of the z for which the computed
 * roots are exact, and so are orthogonal however close the roots lie (Gu and Eisenstat, 1994).
 */
final class SecularEquation {
    private static final double EPSILON = Math.ulp(1.0);

    /** After so many steps, a root is found by bisection, which takes at most 64 more. */
    private static final int INTERPOLATIONS = 40;

    private static final int ROOTS_PER_TASK = 32;

    /** The time that a root takes for each pole, in multiplications. */
    private static final double COST = 12;

    private final double[] poles;
    private final double[] z;
    private final double rho;
    private final int size;
    private final double[] values;

    /** Row i holds each dⱼ − λᵢ at first, and then the eigenvector. */
    private final double[][] vectors;

    SecularEquation(double[] poles, double[] z, double rho) {
        this.poles = poles;
        this.z = z;
        this.rho = rho;
        size = poles.length;
        values = new double[size];
        vectors = RowLoops.square(size);
        if (size == 1) {
            values[0] = poles[0] + rho * z[0] * z[0];
            vectors[0][0] = 1;
            return;
        }
        Parallel.forEach((size + ROOTS_PER_TASK - 1) / ROOTS_PER_TASK, COST * size * size, task -> {
            double[] ratios = new double[size];
            for (int i = task * ROOTS_PER_TASK; i < Math.min(size, (task + 1) * ROOTS_PER_TASK); i++) {
                findRoot(i, ratios);
            }
        });
        double[] exact = exactZ();
        Parallel.forEach(size, 2.0 * size * size, i -> toVector(vectors[i], exact));
    }

    /** In ascending order. */
    double[] values() {
        return values;
    }

    /** Row i belongs to eigenvalue i. */
    double[][] vectors() {
        return vectors;
    }

    /**
     * Each step fits f and its slope with the two poles beside the root (Li's "middle way", 1993), and stays within a
     * bracket. The last root lies above both of its poles.
     */
    private void findRoot(int i, double[] ratios) {
        boolean last = i == size - 1;
        int upper = last ? i : i + 1;
        double gap = poles[upper] - poles[upper - 1];
        int origin = i;
        double low = 0;
        double high = last ? 2 * rho * RowLoops.dot(z, z, 0, size) : gap;
        double offset = high / 2;
        for (int step = 0; ; step++) {
            divide(poles[origin], offset, ratios);
            double below = RowLoops.dot(z, ratios, 0, upper);
            double above = RowLoops.dot(z, ratios, upper, size);
            double f = 1 / rho + below + above;
            if (Math.abs(f) <= 2 * EPSILON * (1 / rho + Math.abs(below) + Math.abs(above))) {
                break;
            }
            if (step == 0 && f < 0 && !last) {
                origin = upper;
                offset = -offset;
                high = 0;
            }
            low = f < 0 ? offset : low;
            high = f < 0 ? high : offset;
            double toLower = (poles[upper - 1] - poles[origin]) - offset;
            double toUpper = (poles[upper] - poles[origin]) - offset;
            // The first guess gives the two poles their own weights, and takes the rest of f as constant.
            double lowerWeight = toLower * toLower * RowLoops.dot(ratios, ratios, step == 0 ? upper - 1 : 0, upper);
            double upperWeight = toUpper * toUpper * RowLoops.dot(ratios, ratios, upper, step == 0 ? upper + 1 : size);
            double constant = f - lowerWeight / toLower - upperWeight / toUpper;
            double next = origin == upper
                    ? modelRoot(constant, upperWeight, lowerWeight, -gap, last)
                    : modelRoot(constant, lowerWeight, upperWeight, gap, false);
            if (step > 0 && Math.abs(next - offset) <= 2 * EPSILON * Math.abs(offset)) {
                break;
            }
            if (step >= INTERPOLATIONS || !(next > low && next < high)) {
                next = step < INTERPOLATIONS ? (low + high) / 2 : halfway(low, high);
                if (!(next > low && next < high)) {
                    break;
                }
            }
            offset = next;
        }
        values[i] = poles[origin] + offset;
        subtract(poles[origin], offset, vectors[i]);
    }

    /** The root of c − near / x + far / (pole − x) between 0 and the pole, or else the one outside them. */
    private static double modelRoot(double c, double near, double far, double pole, boolean outside) {
        double b = c * pole + near + far;
        double difference = c * pole - near + far;
        double root = Math.sqrt(difference * difference + 4 * near * far) * (outside ? -1 : 1);
        return b * root > 0 ? 2 * near * pole / (b + root) : (b - root) / (2 * c);
    }

    /** The middle one of the doubles between two numbers that do not differ in sign. */
    private static double halfway(double low, double high) {
        long bits = Double.doubleToLongBits(Math.abs(low)) + Double.doubleToLongBits(Math.abs(high));
        return Math.copySign(Double.longBitsToDouble(bits >>> 1), low + high);
    }

    private void divide(double origin, double offset, double[] ratios) {
        for (int j = 0; j < size; j++) {
            ratios[j] = z[j] / ((poles[j] - origin) - offset);
        }
    }

    private void subtract(double origin, double offset, double[] distances) {
        for (int j = 0; j < size; j++) {
            distances[j] = (poles[j] - origin) - offset;
        }
    }

    /** Löwner's formula: zⱼ² is proportional to Π (λᵢ − dⱼ) / Π (dᵢ − dⱼ), where the second product skips i = j. */
    private double[] exactZ() {
        double[] product = new double[size];
        Arrays.setAll(product, j -> -vectors[j][j]);
        for (int i = 0; i < size; i++) {
            multiply(product, i, 0, i);
            multiply(product, i, i + 1, size);
        }
        Arrays.setAll(product, j -> Math.copySign(Math.sqrt(product[j]), z[j]));
        return product;
    }

    private void multiply(double[] product, int i, int from, int to) {
        double[] distances = vectors[i];
        double pole = poles[i];
        for (int j = from; j < to; j++) {
            product[j] *= distances[j] / (poles[j] - pole);
        }
    }

    private void toVector(double[] row, double[] exact) {
        for (int j = 0; j < size; j++) {
            row[j] = exact[j] / row[j];
        }
        double scale = 1 / Math.sqrt(RowLoops.dot(row, row, 0, size));
        for (int j = 0; j < size; j++) {
            row[j] *= scale;
        }
    }
}
