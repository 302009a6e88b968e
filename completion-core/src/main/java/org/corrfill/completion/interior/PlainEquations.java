package org.corrfill.completion.interior;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Entries;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.linalg.SignedCholesky;
import org.jspecify.annotations.Nullable;

/** The normal equations in doubles: one Cholesky factorisation, and refinement in the scaled space. */
final class PlainEquations implements NormalEquations {
    private static final int REFINEMENTS = 6;

    private final Scaling scaling;
    private final Entries rows;
    private final double[] slack;

    /** E D on the known side. */
    private double @Nullable [] border;

    /** F' D F on the unknown side. */
    private double @Nullable [][] scaledDirection;

    /** The multiple of the last equation that is added to the others, which lifts their smallest eigenvalue. */
    private double lift;

    private final SignedCholesky factor;

    /**
     * The error that an entry of X may have on the known side, where it is overwritten with what its row prescribes.
     */
    private final double entryError;

    PlainEquations(Point point, double[] slack, double smallestEigenvalue) {
        entryError = point.side == Side.KNOWN
                ? Math.max(4 * InteriorTolerances.ROUNDING, InteriorTolerances.STEP_ERROR * smallestEigenvalue)
                : Double.POSITIVE_INFINITY;
        this.slack = slack;
        scaling = point.scaling;
        rows = point.rows;
        int m = rows.size();
        double[][] direction = point.program.direction;
        double[][] lower = rows.triangle(direction == null ? 0 : 1);
        rows.addKronecker(lower, 1, scaling.metric());
        for (int e = 0; e < m; e++) {
            lower[e][e] += slack[e];
        }
        if (direction != null && point.side == Side.KNOWN) {
            double[] d = rows.read(direction);
            lift = 1
                    / IntStream.range(0, m)
                            .mapToDouble(e -> d[e] * d[e] / lower[e][e])
                            .sum();
            for (int e = 0; e < m; e++) {
                if (d[e] != 0) {
                    RowLoops.add(lower[e], lift * d[e], d, 0, e + 1);
                }
            }
            System.arraycopy(d, 0, lower[m], 0, m);
            border = d;
        } else if (direction != null) {
            scaledDirection = Dense.congruence(scaling.transposed, direction, scaling.factor);
            lower[m] = read(scaledDirection);
        }
        factor = new SignedCholesky(lower, border == null ? lower.length : m);
    }

    @Override
    public double[][] mismatch(double[][] s) {
        return Dense.addDiagonal(Dense.congruence(scaling.transposed, s, scaling.factor), -1, scaling.values);
    }

    @Override
    public double @Nullable [][] solve(double[][] k, double[] wanted, double[] u, double[][] mismatch, double allowed) {
        if (factor.replaced() > 0) {
            return null;
        }
        int m = rows.size();
        double[][] image = RowLoops.square(rows.order());
        double previous = Double.POSITIVE_INFINITY;
        for (int round = 0; round <= REFINEMENTS; round++) {
            double[] residual = residual(round == 0 ? k : Dense.add(Dense.copy(k), -1, image), wanted, u);
            double[] right = residual.clone();
            if (border != null) {
                RowLoops.add(right, lift * residual[m], border, 0, m);
            }
            double[] correction = factor.solve(right);
            if (round > 0) {
                double[][] step = Dense.add(Dense.copy(image), 1, mismatch);
                double error =
                        Math.sqrt(2 * Math.abs(RowLoops.dot(residual, correction, 0, border == null ? u.length : m)));
                double excess = Math.max(
                        error / Math.max(allowed, InteriorTolerances.STEP_ERROR * Math.sqrt(Dense.inner(step, step))),
                        Arrays.stream(residual, 0, m).map(Math::abs).max().orElse(0) / entryError);
                if (excess <= 1) {
                    return image;
                }
                if (!(excess < previous / 2)) {
                    return null;
                }
                previous = excess;
            }
            RowLoops.add(u, 1, correction, 0, u.length);
            double[][] change = rows.spread(correction, RowLoops.square(rows.order()));
            Dense.add(image, 1, Dense.congruence(scaling.transposed, change, scaling.factor));
            if (scaledDirection != null) {
                Dense.add(image, correction[m], scaledDirection);
            }
            if (Double.isInfinite(allowed)) {
                return image;
            }
        }
        return null;
    }

    private double[] residual(double[][] scaledT, double[] wanted, double[] u) {
        int m = rows.size();
        double[] residual = Arrays.copyOf(read(scaledT), u.length);
        RowLoops.add(residual, -1, wanted, 0, u.length);
        for (int e = 0; e < m; e++) {
            residual[e] -= slack[e] * u[e];
        }
        if (border != null) {
            residual[m] = wanted[m] - RowLoops.dot(border, u, 0, m);
            RowLoops.add(residual, -u[m], border, 0, m);
        }
        return residual;
    }

    /** What the rows read of a matrix that is given in the scaled space. */
    private double[] read(double[][] scaled) {
        double[] entries =
                rows.readProduct(Dense.transposed(Dense.product(scaled, scaling.transposed)), scaling.factor);
        if (scaledDirection == null) {
            return entries;
        }
        double[] all = Arrays.copyOf(entries, entries.length + 1);
        all[entries.length] = Dense.inner(scaledDirection, scaled) / 2;
        return all;
    }
}
