package org.corrfill.completion.loadings;

import java.util.Arrays;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.linalg.Spectrum;

/**
 * Loadings X on their principal axes, with the error R = X X' − A off the diagonal and the derivatives of ‖R‖² / 4.
 *
 * <p>Each variable is a point on a unit sphere. A specific variance is the square of one more coordinate, which takes
 * no part in the product, so one method serves both kinds of row. Points and directions are held as one array for each
 * coordinate, since loops over the variables are long enough to vectorise. Immutable.
 */
final class Fit {
    /** The least weight of a factor in the preconditioner. */
    private static final double LEAST_WEIGHT = 1e-12;

    /** Factors with less than this share of the first one's variance are not quite orthogonal, owing to rounding. */
    private static final double FAINT = 1e-8;

    private final double[][] target;
    private final int size;
    private final int rank;
    private final double[][] point;
    /** X'X is diagonal, with these entries in descending order. */
    private final double[] variances;

    private final double[][] error;
    private final double squaredDistance;
    private final double absoluteError;
    private final double leastWeight;
    /** The part of R X along each variable's point: the constraint's multiplier, positive where it pulls inwards. */
    private final double[] pull;

    private final double[][] gradient;

    /** Scales each variable to length 1, and turns the factors. The arguments stay as they are. */
    Fit(double[][] target, int rank, double[][] coordinates) {
        this.target = target;
        this.rank = rank;
        size = target.length;
        point = onPrincipalAxes(normalised(coordinates), rank);
        double[][] factors = factors(point);
        variances = Arrays.stream(factors).mapToDouble(f -> Dense.dot(f, f)).toArray();
        error = Dense.symmetricProduct(Dense.transposed(factors, size), factors);
        double squares = 0;
        double magnitudes = 0;
        for (int i = 0; i < size; i++) {
            RowLoops.add(error[i], -1, target[i], 0, size);
            error[i][i] = 0;
            squares += Dense.dot(error[i], error[i]);
            magnitudes += sumOfMagnitudes(error[i]);
        }
        squaredDistance = squares;
        absoluteError = magnitudes;
        leastWeight = Math.max(LEAST_WEIGHT, Math.sqrt(squares / size));
        gradient = RowLoops.zeros(point.length, size);
        Dense.addProduct(factors(gradient), factors, error, size);
        pull = makeTangent(gradient);
    }

    double squaredDistance() {
        return squaredDistance;
    }

    /** The most that an entry of the product differs in another fit of the same target. */
    double largestDifference(Fit other) {
        return Dense.largestDifference(error, other.error);
    }

    /** How far rounding can move the squared distance. */
    double rounding() {
        return 1e-15 * (absoluteError + 10 * squaredDistance) + 1e-30 * size * size;
    }

    /** Not to be changed. */
    double[][] point() {
        return point;
    }

    /** Not to be changed. */
    double[][] gradient() {
        return gradient;
    }

    /** The size of the terms that make up the gradient. */
    double scale() {
        return variances[0] + Math.sqrt(squaredDistance);
    }

    /** The largest first-order gain that any one loading offers, relative to {@link #scale()}. */
    double residual() {
        double largest = 0;
        for (double[] coordinate : gradient) {
            for (double slope : coordinate) {
                largest = Math.max(largest, Math.abs(slope));
            }
        }
        // A row of length 1 that should be shorter has no slope on the sphere.
        for (int i = 0; isSpecific() && i < size; i++) {
            largest = Math.max(largest, pull[i]);
        }
        return largest == 0 ? 0 : largest / scale();
    }

    Fit moved(double[][] step) {
        return new Fit(target, rank, Dense.add(Dense.copy(point), 1, step));
    }

    /** The Hessian on the spheres times a tangent V: the tangent part of R V + (V X' + X V')₀ X − pull V. */
    double[][] curvature(double[][] direction) {
        double[][] x = factors(point);
        double[][] v = factors(direction);
        double[][] result = RowLoops.zeros(point.length, size);
        Dense.addProduct(factors(result), v, error, size);
        Dense.addProduct(factors(result), overlaps(v), x, size);
        double[] diagonal = byVariable(x, v);
        for (int a = 0; a < point.length; a++) {
            double variance = a < rank ? variances[a] : 0;
            double twice = a < rank ? 2 : 0;
            for (int i = 0; i < size; i++) {
                result[a][i] += (variance - pull[i]) * direction[a][i] - twice * diagonal[i] * point[a][i];
            }
        }
        makeTangent(result);
        removeRotation(factors(result));
        makeTangent(result);
        return result;
    }

    /**
     * Keeps the search from turning all factors at once. That changes nothing, but away from a minimum it would look
     * like negative curvature. The projection is orthogonal in the preconditioner's norm.
     */
    private void removeRotation(double[][] slope) {
        double[][] overlaps = overlaps(slope);
        double[][] turn = new double[rank][rank];
        for (int a = 0; a < rank; a++) {
            for (int b = 0; b < rank; b++) {
                double norm = weight(a) * variances[b] + weight(b) * variances[a];
                boolean resolved = variances[a] + variances[b] > FAINT * variances[0];
                turn[a][b] = resolved ? weight(a) * (overlaps[a][b] - overlaps[b][a]) / norm : 0;
            }
        }
        Dense.addProduct(slope, turn, factors(point), size);
    }

    /** X'V. */
    private double[][] overlaps(double[][] v) {
        return Dense.product(factors(point), Dense.transposed(v, size), rank);
    }

    /** A coordinate's curvature as the preconditioner has it. That of a specific variance is only the pull. */
    private double weight(int coordinate) {
        return (coordinate < rank ? variances[coordinate] : 0) + leastWeight;
    }

    /**
     * Solves with the Hessian's leading term V X'X among the tangents. That makes weak factors converge as quickly as
     * strong ones.
     */
    double[][] preconditioned(double[][] slope) {
        double[][] result = RowLoops.zeros(point.length, size);
        double[][] normal = RowLoops.zeros(point.length, size);
        for (int a = 0; a < point.length; a++) {
            double inverse = 1 / weight(a);
            RowLoops.add(result[a], inverse, slope[a], 0, size);
            RowLoops.add(normal[a], inverse, point[a], 0, size);
        }
        double[] excess = byVariable(point, result);
        double[] reach = byVariable(point, normal);
        Arrays.setAll(excess, i -> excess[i] / reach[i]);
        subtract(result, excess, normal);
        return result;
    }

    /**
     * This fit after the moves that no step along a sphere finds: a row changes its sign, or reaches or leaves length
     * 1. Each row in turn takes its best multiple, so the distance cannot grow.
     */
    Fit withRowsRescaled() {
        double[][] next = Dense.copy(point);
        boolean moved = false;
        double[] lengths = byVariable(factors(point), factors(point));
        for (int i = 0; i < size; i++) {
            double stiffness = -lengths[i] * lengths[i];
            for (int a = 0; a < rank; a++) {
                stiffness += variances[a] * point[a][i] * point[a][i];
            }
            double slack = isSpecific() ? point[rank][i] * point[rank][i] : 0;
            boolean flips = pull[i] > stiffness * (1 + 1e-9);
            boolean crosses = isSpecific() && (slack > 0 ? Math.abs(pull[i]) > slack * stiffness / 2 : pull[i] > 0);
            if (stiffness > LEAST_WEIGHT && (flips || crosses)) {
                moved = true;
                rescale(next, i, lengths[i]);
            }
        }
        return moved ? new Fit(target, rank, next) : this;
    }

    private void rescale(double[][] x, int i, double squaredLength) {
        double[] products = new double[size];
        for (int a = 0; a < rank; a++) {
            RowLoops.add(products, x[a][i], x[a], 0, size);
        }
        products[i] = 0;
        double stiffness = Dense.dot(products, products);
        if (stiffness == 0) {
            return;
        }
        double best = Dense.dot(products, target[i]) / stiffness;
        double squared = best * best * squaredLength;
        boolean inside = isSpecific() && squared < 1;
        double multiple = inside ? best : Math.copySign(1 / Math.sqrt(squaredLength), best);
        for (int a = 0; a < rank; a++) {
            x[a][i] *= multiple;
        }
        if (isSpecific()) {
            x[rank][i] = inside ? Math.sqrt(1 - squared) : 0;
        }
    }

    private boolean isSpecific() {
        return point.length > rank;
    }

    private double[][] factors(double[][] coordinates) {
        return Arrays.copyOf(coordinates, rank);
    }

    /** Takes out each variable's part along its point, and returns those parts. */
    private double[] makeTangent(double[][] direction) {
        double[] along = byVariable(point, direction);
        subtract(direction, along, point);
        return along;
    }

    /** The inner product for each variable. */
    static double[] byVariable(double[][] x, double[][] y) {
        double[] sums = new double[x[0].length];
        for (int a = 0; a < x.length; a++) {
            for (int i = 0; i < sums.length; i++) {
                sums[i] += x[a][i] * y[a][i];
            }
        }
        return sums;
    }

    static double sumOfMagnitudes(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += Math.abs(value);
        }
        return sum;
    }

    private static void subtract(double[][] from, double[] weights, double[][] term) {
        for (int a = 0; a < from.length; a++) {
            for (int i = 0; i < weights.length; i++) {
                from[a][i] -= weights[i] * term[a][i];
            }
        }
    }

    private static double[][] normalised(double[][] coordinates) {
        double[] lengths = byVariable(coordinates, coordinates);
        Arrays.setAll(lengths, i -> Math.sqrt(lengths[i]));
        double[][] result = Dense.copy(coordinates);
        for (double[] coordinate : result) {
            Arrays.setAll(coordinate, i -> coordinate[i] / lengths[i]);
        }
        return result;
    }

    private static double[][] onPrincipalAxes(double[][] coordinates, int rank) {
        int size = coordinates[0].length;
        double[][] factors = Arrays.copyOf(coordinates, rank);
        Spectrum axes = new Spectrum(Dense.symmetricProduct(factors, Dense.transposed(factors, size)));
        double[][] turned = Dense.product(axes.vectors(), factors, size);
        double[][] result = coordinates.clone();
        for (int a = 0; a < rank; a++) {
            result[a] = turned[rank - 1 - a];
        }
        return result;
    }
}
