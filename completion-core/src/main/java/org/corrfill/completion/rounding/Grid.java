package org.corrfill.completion.rounding;

import java.util.Arrays;
import org.corrfill.completion.chordal.SparseCholesky;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCovariance;

/**
 * The correlations that can be written with so many decimals, as they are or as covariances.
 *
 * <p>A point of the grid is the double that its decimal parses to, divided by its two standard deviations as a reader
 * would divide it. A whole number and a power of ten up to 10²² are exact doubles, so their quotient is that very
 * double. Immutable.
 */
public final class Grid {
    public static final int MOST_DIGITS = 20;

    /** From so many units of the last place on, doubles lie further apart than decimals and need no rounding. */
    private static final double COARSE = 0x1p53;
    /** Within this share of a step, an entry is on the grid already. */
    private static final double SETTLED = 1e-6;

    private final int digits;
    private final double power;
    private final double[] deviations;

    private Grid(int digits, double[] deviations) {
        this.digits = requireDigits(digits);
        this.deviations = deviations;
        power = Double.parseDouble("1e" + digits);
    }

    public static Grid ofCorrelations(int digits, int size) {
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        return new Grid(digits, ones);
    }

    public static Grid ofCovariances(int digits, double[] variances) {
        return new Grid(digits, Arrays.stream(variances).map(Math::sqrt).toArray());
    }

    public static int requireDigits(int digits) {
        if (digits < 0 || digits > MOST_DIGITS) {
            throw new IllegalArgumentException(
                    "The number of decimals must be from 0 to " + MOST_DIGITS + ", but is " + digits + ".");
        }
        return digits;
    }

    /** The grid that has these {@link #digits()} and {@link #deviations()}. */
    public static Grid of(int digits, double[] deviations) {
        return new Grid(digits, deviations.clone());
    }

    public double[] deviations() {
        return deviations.clone();
    }

    public int digits() {
        return digits;
    }

    Grid withDigits(int other) {
        return new Grid(other, deviations);
    }

    /**
     * Turns covariances that were scaled from points of this grid back into their decimals, in place. Scaling may have
     * left them a bit away. Given ones stay, and so do all if the grid belongs to other variances.
     */
    public double[][] settled(double[][] matrix, PartialCovariance known, SparseCholesky correlations) {
        if (!Arrays.equals(deviations, ofCovariances(digits, known.variances()).deviations)) {
            return matrix;
        }
        CorrelationGraph graph = known.graph();
        double[] given = known.scaledValues();
        for (int a = 0; a < matrix.length; a++) {
            for (int b = 0; b < a; b++) {
                int pair = graph.pairIndex(a, b);
                if (pair < 0 || isRounded(a, b, correlations.get(a, b), given[pair])) {
                    matrix[a][b] = written(matrix[a][b]);
                    matrix[b][a] = matrix[a][b];
                }
            }
        }
        return matrix;
    }

    /** The nearest number with so many decimals. */
    private double written(double value) {
        double units = value * power;
        // Adding 0 turns -0 into 0.
        return Math.abs(units) < COARSE ? Math.rint(units) / power + 0.0 : value;
    }

    /** The point nearest to the correlation of two variables. */
    double nearest(int a, int b, double correlation) {
        double scale = deviations[a] * deviations[b];
        return point(written(correlation * scale), scale);
    }

    /** The point on the other side of the correlation, or the nearest one again if there is no choice. */
    double opposite(int a, int b, double correlation) {
        double scale = deviations[a] * deviations[b];
        double units = correlation * scale * power;
        double rest = units - Math.rint(units);
        return Math.abs(rest) > SETTLED
                ? point((Math.rint(units) + Math.signum(rest)) / power + 0.0, scale)
                : nearest(a, b, correlation);
    }

    /** The next point towards a bound, or the bound if only the division by the deviations tells them apart. */
    double towards(int a, int b, double point, double bound) {
        double scale = deviations[a] * deviations[b];
        if (point == bound || scale == 0 || (scale != 1 && Math.abs(point - bound) <= 4 * Math.ulp(bound))) {
            return bound;
        }
        return nearest(a, b, point + Math.signum(bound - point) / (power * scale));
    }

    /** The widest step between two points, as a correlation and so at most 1. */
    double widestStep() {
        double[] least = Arrays.stream(deviations).filter(x -> x > 0).sorted().toArray();
        return least.length < 2 ? 1 : Math.min(1, 1 / (power * least[0] * least[1]));
    }

    /** A known pair is rounded only if a repair has moved it onto the grid. */
    private boolean isRounded(int a, int b, double correlation, double given) {
        return correlation != given && correlation == nearest(a, b, correlation);
    }

    private static double point(double written, double scale) {
        double correlation = scale == 0 ? 0 : written / scale;
        // The division can carry a peg just past 1.
        return Math.abs(correlation) > 1 && Math.abs(correlation) <= 1 + 4 * Math.ulp(1.0)
                ? Math.signum(correlation)
                : correlation;
    }
}
