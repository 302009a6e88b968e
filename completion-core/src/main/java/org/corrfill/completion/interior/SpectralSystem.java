package org.corrfill.completion.interior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Entries;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.linalg.SignedCholesky;
import org.corrfill.completion.linalg.Spectrum;
import org.jspecify.annotations.Nullable;

/**
 * The Newton system of a repair in which most entries have one weight h.
 *
 * <p>If all had, then in the eigenbasis Q of the metric, with eigenvalues w, a push on Z would move each entry of X by
 * κ = wᵢwⱼ / (1 + h wᵢwⱼ) times as much. The exceptions get pushes u of their own, from a system with a row for each.
 * The array κ has a low numerical rank, so that system is a short sum of Kronecker products.
 */
final class SpectralSystem implements NewtonSystem {
    private static final int REFINEMENTS = 12;
    private static final double ACCURACY = InteriorTolerances.STEP_ERROR / 10;

    private final Point point;
    private final int n;
    private final double weight;

    /** Those that are stiffer than the common weight come first. They make the definite block that is positive. */
    private final Entries rows;

    private final double[] slack;
    private final double[] w;
    private final double[][] basis;
    private final double[][] basisTransposed;

    /** Q' F. */
    private final double[][] turn;

    private final double[][] kernel;
    private final SignedCholesky factor;

    SpectralSystem(Point point, double[][] curvature) {
        this.point = point;
        n = point.program.size;
        weight = point.program.commonWeight();
        int[] places = IntStream.range(0, point.rows.size())
                .map(e -> point.rows.row(e) * n + point.rows.column(e))
                .toArray();
        int[] stiff = Arrays.stream(places)
                .filter(p -> curvature[p / n][p % n] > weight)
                .toArray();
        IntStream soft = Arrays.stream(places).filter(p -> curvature[p / n][p % n] < weight);
        rows = new Entries(n, IntStream.concat(Arrays.stream(stiff), soft).toArray());
        slack = Arrays.stream(rows.read(curvature)).map(h -> 1 / (h - weight)).toArray();
        Spectrum spectrum = new Spectrum(point.scaling.metric());
        basisTransposed = spectrum.vectors();
        basis = Dense.transposed(basisTransposed);
        turn = Dense.product(basisTransposed, point.scaling.factor, n);
        w = Arrays.stream(turn).mapToDouble(row -> Dense.dot(row, row)).toArray();
        kernel = RowLoops.square(n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                kernel[i][j] = w[i] * w[j] / (1 + weight * w[i] * w[j]);
            }
        }
        factor = new SignedCholesky(matrix(), stiff.length);
    }

    @Override
    public @Nullable Direction solve(double[][] sum, double[][] gradient, double allowed) {
        Program program = point.program;
        double[][] push = RowLoops.square(n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                push[i][j] = program.isFixed(i, j) ? 0 : gradient[i][j] - point.dual[i][j];
            }
        }
        double[][] change = Dense.congruence(turn, sum, Dense.transposed(turn));
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                change[i][j] /= 1 + weight * w[i] * w[j];
            }
        }
        yieldTo(push, change);
        double[] u = new double[rows.size()];
        double previous = Double.POSITIVE_INFINITY;
        for (int round = 0; ; round++) {
            double[] correction = factor.solve(residual(change, u));
            RowLoops.add(u, 1, correction, 0, u.length);
            double error = yieldTo(rows.spread(correction, RowLoops.square(n)), change);
            if (error <= Math.max(allowed, ACCURACY * Math.sqrt(Dense.inner(sum, sum)))) {
                break;
            }
            if (round == REFINEMENTS || !(error < previous / 2)) {
                return null;
            }
            previous = error;
        }
        double[][] primal = Dense.congruence(basis, change, basisTransposed);
        double[][] dual = Dense.add(rows.spread(u, push), weight, primal);
        double[][] back = Dense.timesDiagonal(
                Dense.transposed(turn), Arrays.stream(w).map(x -> 1 / x).toArray());
        double[][] scaled = Dense.congruence(back, change, Dense.transposed(back));
        return new Direction(primal, dual, 0, scaled, Dense.add(Dense.copy(sum), -1, scaled));
    }

    private double[] residual(double[][] change, double[] u) {
        double[] residual = rows.readProduct(Dense.product(basis, change, n), basis);
        for (int e = 0; e < u.length; e++) {
            int i = rows.row(e);
            int j = rows.column(e);
            residual[e] -=
                    point.program.isFixed(i, j) ? point.program.value[i][j] - point.primal[i][j] : slack[e] * u[e];
        }
        return residual;
    }

    /** Moves the change of X, in the eigenbasis, as a push on Z demands. Returns the scaled norm of the move. */
    private double yieldTo(double[][] push, double[][] change) {
        double[][] turned = Dense.congruence(basisTransposed, push, basis);
        double sum = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double move = kernel[i][j] * turned[i][j];
                change[i][j] -= move;
                sum += move * move / (w[i] * w[j]);
            }
        }
        return Math.sqrt(sum);
    }

    private double[][] matrix() {
        double least = Arrays.stream(w).min().orElseThrow();
        double most = Arrays.stream(w).max().orElseThrow();
        // The rows of free entries see 1 / h − κ, so both ends of κ must keep a few digits.
        double smallest = Math.min(least * least, 1 / (weight * weight * most * most));
        double largest = 1 / (weight + 1 / (most * most));
        double tolerance =
                Math.max(ACCURACY * Math.min(smallest, largest), InteriorTolerances.ROUNDING * largest * Math.sqrt(n));
        double[][] span = span(tolerance);
        Spectrum core = new Spectrum(Dense.symmetricProduct(Dense.product(span, kernel, n), Dense.transposed(span, n)));
        double[][] terms = Dense.product(core.vectors(), span, n);
        double[][] lower = rows.triangle(0);
        for (int r = 0; r < terms.length; r++) {
            if (Math.abs(core.values()[r]) > tolerance) {
                Control.checkInterrupt();
                rows.addKronecker(
                        lower,
                        core.values()[r],
                        Dense.symmetricProduct(Dense.timesDiagonal(basis, terms[r]), basisTransposed));
            }
        }
        for (int e = 0; e < lower.length; e++) {
            lower[e][e] += slack[e];
        }
        return lower;
    }

    /** Orthonormal vectors that span the rows of κ within a tolerance, by Gram-Schmidt on the longest that is left. */
    private double[][] span(double tolerance) {
        double[][] rest = Dense.copy(kernel);
        List<double[]> found = new ArrayList<>();
        while (found.size() < n) {
            double[] next = Arrays.stream(rest)
                    .max(Comparator.comparingDouble(row -> Dense.dot(row, row)))
                    .orElseThrow()
                    .clone();
            found.forEach(vector -> RowLoops.add(next, -Dense.dot(next, vector), vector, 0, n));
            double length = Math.sqrt(Dense.dot(next, next));
            if (!(length > tolerance)) {
                break;
            }
            Arrays.setAll(next, j -> next[j] / length);
            found.add(next);
            Arrays.stream(rest).forEach(row -> RowLoops.add(row, -Dense.dot(row, next), next, 0, n));
        }
        return found.toArray(double[][]::new);
    }
}
