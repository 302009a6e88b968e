package org.corrfill.completion.interior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.linalg.RowLoops;

/** Anderson's acceleration of a fixed-point iteration: the mixture of the last few steps with the least residual. */
public final class Anderson {
    private final int memory;
    private final List<double[]> residualChanges = new ArrayList<>();
    private final List<double[]> imageChanges = new ArrayList<>();
    private final List<double[]> gram = new ArrayList<>();
    private double[] lastResidual = {};
    private double[] lastImage = {};

    /** For vectors of this length. Long ones get a shorter memory, and ill-conditioned problems a longer one. */
    public Anderson(int length, boolean illConditioned) {
        double longer = illConditioned ? Math.min(Math.min(150, length / 10.0), 1e7 / length) : 0;
        memory = (int) Math.max(Math.max(3, longer), Math.min(20, 4e7 / length));
    }

    /** Forgets all steps. */
    public void restart() {
        residualChanges.clear();
        imageChanges.clear();
        gram.clear();
        jump();
    }

    /** Keeps the steps, but takes the next point as unrelated to the last. */
    void jump() {
        lastResidual = new double[0];
    }

    /** The next point, given the image of the last one and its difference from that. It keeps both arrays. */
    public double[] next(double[] image, double[] residual) {
        if (gram.size() == memory) {
            residualChanges.remove(0);
            imageChanges.remove(0);
            gram.remove(0);
            gram.replaceAll(row -> Arrays.copyOfRange(row, 1, row.length));
        }
        if (lastResidual.length > 0) {
            double[] change = difference(residual, lastResidual);
            residualChanges.add(change);
            imageChanges.add(difference(image, lastImage));
            gram.add(residualChanges.stream()
                    .mapToDouble(other -> Dense.dot(other, change))
                    .toArray());
        }
        lastResidual = residual;
        lastImage = image;
        int count = gram.size();
        double[] system = new double[PackedCholesky.start(count + 1)];
        for (int i = 0; i < count; i++) {
            System.arraycopy(gram.get(i), 0, system, PackedCholesky.start(i), i + 1);
            system[PackedCholesky.start(i) + i] *= 1 + 1e-10;
            system[PackedCholesky.start(count) + i] = Dense.dot(residualChanges.get(i), residual);
        }
        double[] shares = PackedCholesky.solve(system, count);
        double[] next = image.clone();
        for (int i = 0; i < count && Double.isFinite(shares[0]); i++) {
            RowLoops.add(next, -shares[i], imageChanges.get(i), 0, next.length);
        }
        return next;
    }

    private static double[] difference(double[] a, double[] b) {
        double[] difference = a.clone();
        RowLoops.add(difference, -1, b, 0, a.length);
        return difference;
    }
}
