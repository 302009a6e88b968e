package org.corrfill.completion.solve;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.ConvergenceException;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.Thresholds;
import org.corrfill.completion.floor.Derivatives;
import org.corrfill.completion.iterative.Solution;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.completion.views.Problem;

/**
 * Checks the derivatives of a price through a repair by repairing again, and corrects those that are off.
 *
 * <p>The adjoint is that of a repair whose floor tends to 0. Where conflicts overlap, the completed entries come near
 * that limit so slowly that even the default floor gives them other derivatives. So all pairs are bumped at once. If
 * that disagrees, each is bumped alone, from those that moved furthest until the work is spent.
 */
public final class Bumps {
    private static final double STEP = 1e-5;

    /** The share of the largest derivative by which a bump may differ. */
    private static final double AGREED = 2e-3;

    private final Problem problem;

    /** With each pair's derivative in both of its entries. */
    private final double[][] price;

    private final Control control;
    private final double base;

    private Bumps(Problem problem, Solution solution, double[][] price, Control control) {
        this.problem = problem;
        this.price = Derivatives.byPair(price);
        this.control = control;
        base = priceOf(solution);
    }

    /** Corrects the derivatives for the given values of a repair. Those that are NaN stay. */
    public static void correct(
            Problem problem, Solution solution, double[][] price, double[] derivatives, Control control) {
        double[] moves = Dense.plus(solution.values(), -1, problem.values());
        long most = (long) (control.get(Thresholds.BUMP_WORK) / Math.pow(price.length, 3));
        if (most == 0 || Dense.dot(moves, moves) == 0 || Subgraph.isClique(problem.graph())) {
            return;
        }
        Bumps bumps = new Bumps(problem, solution, price, control);
        int[] pairs = IntStream.range(0, moves.length)
                .filter(p -> !Double.isNaN(derivatives[p]))
                .boxed()
                .sorted(Comparator.comparingDouble(p -> -Math.abs(moves[p])))
                .limit(most)
                .mapToInt(p -> p)
                .toArray();
        if (!bumps.agree(pairs, derivatives, new Random(1)) || !bumps.agree(pairs, derivatives, new Random(2))) {
            IntStream.of(pairs).forEach(p -> derivatives[p] = bumps.better(p, derivatives[p]));
        }
    }

    /** Errors can cancel in one random direction, but hardly in two. */
    private boolean agree(int[] pairs, double[] derivatives, Random random) {
        double[] direction = new double[derivatives.length];
        double expected = 0;
        double largest = 0;
        for (int p : pairs) {
            direction[p] = random.nextGaussian();
            expected += direction[p] * derivatives[p];
            largest = Math.max(largest, Math.abs(derivatives[p]));
        }
        return Math.abs((slope(direction, STEP) + slope(direction, -STEP)) / 2 - expected) <= AGREED * largest;
    }

    /** Bumps that differ more from each other than from the adjoint are the less accurate. */
    private double better(int pair, double adjoint) {
        double[] direction = new double[problem.values().length];
        direction[pair] = 1;
        double up = slope(direction, STEP);
        double down = slope(direction, -STEP);
        return Math.abs(up - down) < Math.abs((up + down) / 2 - adjoint) ? (up + down) / 2 : adjoint;
    }

    /** NaN if the bumped values have no repair, as beside a lock that cannot move. */
    private double slope(double[] direction, double step) {
        try {
            Problem bumped = problem.withValues(Dense.plus(problem.values(), step, direction));
            return (priceOf(Solved.of(bumped, null, control).solution()) - base) / step;
        } catch (IllegalArgumentException | ConflictException | ConvergenceException e) {
            return Double.NaN;
        }
    }

    private double priceOf(Solution solution) {
        return Dense.inner(price, solution.factor().toArray()) / 2;
    }
}
