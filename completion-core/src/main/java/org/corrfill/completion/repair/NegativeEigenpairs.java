package org.corrfill.completion.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Entries;
import org.corrfill.completion.linalg.Parallel;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.linalg.Spectrum;

/**
 * The negative eigenpairs of a large symmetric matrix that changes a little at a time, by block Lanczos with thick
 * restarts. The search space is kept from one matrix to the next. Like any such method it can miss an eigenvalue.
 */
final class NegativeEigenpairs {
    /** So many pairs above zero are followed too, to show that the negative ones have ended. */
    private static final int GUARDS = 4;
    /** The search space grows to so many blocks before a restart. */
    private static final int BLOCKS = 6;

    private final double[][] matrix;
    private final int n;
    private final Random random = new Random(1);
    /** Orthonormal. */
    private final List<double[]> basis = new ArrayList<>();
    /** The matrix times each vector of the basis. */
    private final List<double[]> images = new ArrayList<>();

    /** The first vectors of the basis, which are random. */
    private final double[][] probes;

    private double[] values = new double[0];
    private double[][] vectors = new double[0][];
    private int width = 2 * GUARDS;
    /** The products left before a whole spectrum would have been the better choice. */
    private int budget;

    NegativeEigenpairs(double[][] matrix) {
        this.matrix = matrix;
        n = matrix.length;
        budget = 4 * n;
        extend(randomVectors(width));
        probes = basis.toArray(double[][]::new);
    }

    double[] values() {
        return values;
    }

    double[][] vectors() {
        return vectors;
    }

    /** Adds to some entries of the matrix. */
    void shift(Entries entries, double[] change) {
        entries.addTo(matrix, 1, change);
        for (int k = 0; k < basis.size(); k++) {
            double[] vector = basis.get(k);
            double[] image = images.get(k);
            for (int e = 0; e < entries.size(); e++) {
                image[entries.row(e)] += change[e] * vector[entries.column(e)];
                if (e >= n) {
                    image[entries.column(e)] += change[e] * vector[entries.row(e)];
                }
            }
        }
    }

    /** Brings each pair's residual below the accuracy. Fails if there are too many pairs, or they come too slowly. */
    boolean refine(double accuracy) {
        while (budget > 0) {
            Control.checkInterrupt();
            Spectrum ritz = Spectrum.withinLarge(projected());
            int negatives =
                    (int) Arrays.stream(ritz.values()).filter(x -> x < 0).count();
            int missing = Math.max(0, negatives + GUARDS - width);
            width += missing;
            if (2 * BLOCKS * width > n) {
                return false;
            }
            boolean restart = basis.size() + width > BLOCKS * width;
            double[][] weights = Arrays.copyOf(ritz.vectors(), Math.min(basis.size(), restart ? 3 * width : width));
            double[][] found = Dense.product(weights, basis.toArray(double[][]::new), n);
            if (BLOCKS * negativeShare(found, negatives) > 1) {
                return false;
            }
            double[][] foundImages = Dense.product(weights, images.toArray(double[][]::new), n);
            // A repeated eigenvalue shows only as often as there are independent starting vectors.
            List<double[]> directions = randomVectors(missing);
            for (int a = 0; a < Math.min(found.length, negatives + GUARDS); a++) {
                double[] residual = foundImages[a].clone();
                RowLoops.add(residual, -ritz.values()[a], found[a], 0, n);
                if (Math.sqrt(Dense.dot(residual, residual)) > Math.max(accuracy, ritz.values()[a] / 100)) {
                    directions.add(residual);
                }
            }
            if (directions.isEmpty()) {
                values = Arrays.copyOf(ritz.values(), negatives);
                vectors = Arrays.copyOf(found, negatives);
                return true;
            }
            if (restart) {
                basis.clear();
                basis.addAll(Arrays.asList(found));
                images.clear();
                images.addAll(Arrays.asList(foundImages));
            }
            extend(directions);
        }
        return false;
    }

    /**
     * A low estimate of the share of eigenvalues that are negative, long before they are found: the share of a random
     * vector that lies along the negative Ritz vectors. The highest of those may stand for eigenvalues above zero too,
     * so one is left out for each probe.
     */
    private double negativeShare(double[][] found, int negatives) {
        double sum = 0;
        for (int a = 0; a < negatives - probes.length; a++) {
            for (double[] probe : probes) {
                double along = Dense.dot(found[a], probe);
                sum += along * along;
            }
        }
        return sum / probes.length;
    }

    private double[][] projected() {
        int size = basis.size();
        double[][] result = RowLoops.square(size);
        Parallel.forEach(size, (double) size * size * n / 2, i -> {
            for (int j = 0; j <= i; j++) {
                result[i][j] = Dense.dot(basis.get(i), images.get(j));
            }
        });
        RowLoops.mirror(result);
        return result;
    }

    private List<double[]> randomVectors(int count) {
        List<double[]> result = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            result.add(random.doubles(n, -1, 1).toArray());
        }
        return result;
    }

    private void extend(List<double[]> directions) {
        int before = basis.size();
        for (double[] direction : directions) {
            // If the second pass still removes much, the direction was in the space already.
            orthonormalise(direction);
            if (orthonormalise(direction) > 0.5) {
                basis.add(direction);
            }
        }
        double[][] added = basis.subList(before, basis.size()).toArray(double[][]::new);
        images.addAll(Arrays.asList(Dense.product(added, matrix, n)));
        budget -= Math.max(directions.size(), GUARDS);
    }

    private double orthonormalise(double[] direction) {
        for (double[] vector : basis) {
            RowLoops.add(direction, -Dense.dot(direction, vector), vector, 0, n);
        }
        double length = Math.sqrt(Dense.dot(direction, direction));
        Arrays.setAll(direction, i -> direction[i] / length);
        return length;
    }
}
