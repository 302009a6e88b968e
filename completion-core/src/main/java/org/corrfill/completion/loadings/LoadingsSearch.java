package org.corrfill.completion.loadings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.corrfill.completion.ConvergenceException;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.linalg.Spectrum;

/**
 * Minimises ‖X X' − A‖ off the diagonal, over loadings X whose rows have length 1, or at most 1.
 *
 * <p>The problem is not convex. The first descent starts from the principal components, and so ends no worse than they
 * are. Further ones start from the best point so far plus seeded noise. That leaves the saddles where a symmetric
 * matrix holds the first, and finds better minima.
 */
public final class LoadingsSearch {
    private static final int MOST_RESTARTS = 24;

    /** No restart but the first begins after so many multiplications. A count, unlike a clock, repeats exactly. */
    private static final double RESTART_WORK = 2e8;

    /** Nor does the first after a descent of so many products, which no symmetry has held. */
    private static final int LONG_DESCENT = 3000;

    /** The products with the Hessian that a restart may take, beyond twice those of the first descent. */
    private static final int RESTART_PRODUCTS = 5000;

    /** The lengths of the noise that is added to each row, in turn. */
    private static final double[] NOISE = {0.1, 1, 3};

    /** A relative gain below this is the same minimum again. */
    private static final double SAME = 1e-9;

    /** An error below this in the typical entry is an exact fit. */
    private static final double EXACT = 1e-9;

    /** A relative size that counts as 0 when a sign is chosen. */
    private static final double TIE = 1e-6;

    /** Another fit is almost as near if its distance is at most so many times the best. */
    private static final double ALMOST = 1.01;

    /**
     * The best fit.
     *
     * @param rows the loadings, with a row for each variable
     * @param ambiguity the most that an entry differs in another fit that is almost as near
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record BestFit(double[][] rows, double ambiguity) {}

    private LoadingsSearch() {}

    /** The target is symmetric with a unit diagonal, and stays as it is. */
    public static BestFit loadings(double[][] target, int rank, boolean specific, Control control) {
        int n = target.length;
        Random random = new Random(1);
        double[][] components = components(target, rank);
        Fit start = new Fit(target, rank, rescaled(components, specific, random));
        if (specific) {
            Fit unscaled = new Fit(target, rank, withSlack(components));
            start = unscaled.squaredDistance() <= start.squaredDistance() ? unscaled : start;
        }
        TrustRegion solver = new TrustRegion(control);
        Fit best = solver.descend(start, Long.MAX_VALUE);
        List<Fit> fits = new ArrayList<>(List.of(best));
        long allowance = RESTART_PRODUCTS + 2 * solver.products();
        // The last term stands for the overhead of short loops.
        double workOfProduct = (double) n * rank * (n + 4.0 * rank) + 1e4;
        for (int r = 0; r < MOST_RESTARTS && Math.sqrt(best.squaredDistance()) > EXACT * n; r++) {
            if ((r > 0 || solver.products() > LONG_DESCENT) && solver.products() * workOfProduct > RESTART_WORK) {
                break;
            }
            double[][] noise = RowLoops.zeros(best.point().length, n);
            double deviation = NOISE[r % NOISE.length] / Math.sqrt(noise.length);
            for (double[] coordinate : noise) {
                Arrays.setAll(coordinate, i -> deviation * random.nextGaussian());
            }
            try {
                Fit other = solver.descend(best.moved(noise), solver.products() + allowance);
                fits.add(other);
                best = other.squaredDistance() < best.squaredDistance() * (1 - SAME) ? other : best;
            } catch (ConvergenceException ignored) {
                // Only a descent that has converged may replace the best, which has.
            }
        }
        double ambiguity = 0;
        for (Fit other : fits) {
            if (other.squaredDistance() <= ALMOST * ALMOST * best.squaredDistance()) {
                ambiguity = Math.max(ambiguity, best.largestDifference(other));
            }
        }
        return new BestFit(rows(best, rank, specific), ambiguity);
    }

    /** The leading eigenvectors, each times the root of its eigenvalue, or 0 if that is not clearly positive. */
    private static double[][] components(double[][] target, int rank) {
        int n = target.length;
        Spectrum spectrum = new Spectrum(target);
        double[] values = spectrum.values();
        double[][] components = RowLoops.zeros(rank, n);
        for (int a = 0; a < rank && values[n - 1 - a] > 4 * Math.ulp(values[n - 1]); a++) {
            RowLoops.add(components[a], Math.sqrt(values[n - 1 - a]), spectrum.vectors()[n - 1 - a], 0, n);
        }
        return components;
    }

    /** A start with no specific variance. A variable that the components miss altogether may point anywhere. */
    private static double[][] rescaled(double[][] components, boolean specific, Random random) {
        double[] lengths = Fit.byVariable(components, components);
        double[][] start = RowLoops.zeros(components.length + (specific ? 1 : 0), lengths.length);
        for (int a = 0; a < components.length; a++) {
            for (int i = 0; i < lengths.length; i++) {
                start[a][i] = lengths[i] >= Double.MIN_NORMAL ? components[a][i] : random.nextGaussian();
            }
        }
        return start;
    }

    /** A start in which the specific variance is what the components leave. */
    private static double[][] withSlack(double[][] components) {
        double[][] start = Arrays.copyOf(components, components.length + 1);
        start[components.length] = Arrays.stream(Fit.byVariable(components, components))
                .map(squared -> Math.sqrt(Math.max(0, 1 - squared)))
                .toArray();
        return start;
    }

    /** With fixed signs, and with no sum of squares above 1, since an engine takes the root of what is left. */
    private static double[][] rows(Fit fit, int rank, boolean specific) {
        int n = fit.point()[0].length;
        double[][] factors = RowLoops.zeros(rank, n);
        for (int a = 0; a < rank; a++) {
            RowLoops.add(factors[a], sign(fit.point()[a]), fit.point()[a], 0, n);
        }
        double[][] rows = Dense.transposed(factors, n);
        for (double[] row : rows) {
            double length = Math.sqrt(sumOfSquares(row));
            if (!specific || length > 1) {
                Arrays.setAll(row, a -> row[a] / length);
            }
            while (sumOfSquares(row) > 1) {
                Arrays.setAll(row, a -> row[a] * Math.nextDown(1.0));
            }
        }
        return rows;
    }

    /** That of the sum, or where that is 0, of the first loading that is not. */
    private static double sign(double[] factor) {
        double tie = TIE * Fit.sumOfMagnitudes(factor);
        double sum = Arrays.stream(factor).sum();
        double deciding = Math.abs(sum) > tie
                ? sum
                : Arrays.stream(factor)
                        .filter(loading -> Math.abs(loading) > tie / factor.length)
                        .findFirst()
                        .orElse(1);
        return Math.signum(deciding);
    }

    /** From left to right, as a caller would add them. */
    public static double sumOfSquares(double[] row) {
        double sum = 0;
        for (double loading : row) {
            sum += loading * loading;
        }
        return sum;
    }
}
