package org.corrfill.completion;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Pegs, near-pegs and triangles of exchange rates, under every combination of views and repair. */
class SingularViewsTest {
    private static final int COMBINATIONS = 3 * 2 * 3 * 2 * 4;

    static IntStream seeds() {
        return IntStream.range(0, 2 * COMBINATIONS);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyProblemThatHasAnAnswerGetsIt(int seed) {
        Problem problem = new Problem(seed);
        Completion full;
        try {
            full = problem.solve(problem.views);
        } catch (RepairException refusal) {
            assertThat(problem.mayHaveNoAnswer()).as(refusal.getMessage()).isTrue();
            return;
        }
        double[][] x = full.toArray();
        Checks.assertKeeps(problem.repair == null ? problem.known : problem.locked, x);
        assertThat(Checks.smallestEigenvalue(x)).isGreaterThan(problem.floor - x.length * 1e-12);
        problem.bounds.forEach(bound -> assertThat(x[bound.a][bound.b]).isBetween(bound.lower, bound.upper));
        if (problem.repair == null && problem.prior != null && problem.floor == 0 && problem.prior.length == x.length) {
            // The problem is convex, so the gradient may not point towards another matrix that meets it.
            double[][] gradient = Dense.add(dampedInverse(problem.prior), -1, dampedInverse(x));
            double[][] other = problem.solve(problem.views.withPrior(Completion.of(whole(problem.truth))))
                    .toArray();
            assertThat(Dense.inner(gradient, Dense.add(other, -1, x))).isGreaterThan(-1e-2);
        }
    }

    private static PartialCorrelation whole(double[][] matrix) {
        return Patterns.mask(matrix, (i, j) -> true);
    }

    private static double[][] dampedInverse(double[][] matrix) {
        double[][] damped = Dense.copy(matrix);
        IntStream.range(0, damped.length).forEach(i -> damped[i][i] += Views.DEFAULT_DAMPING);
        return Checks.inverse(damped);
    }

    private record Bound(int a, int b, double lower, double upper) {}

    /** The seed counts through the combinations. One valid matrix has the singular entries and meets the bounds. */
    private static final class Problem {
        private final Random random;
        private final double[][] truth;
        private final boolean[][] singular;
        private final List<Bound> bounds = new ArrayList<>();
        private final PartialCorrelation known;
        private final PartialCorrelation locked;
        private final double[][] prior;
        private final double floor;
        private final boolean shrinks;
        private Views views = Views.none();
        private Repair repair;

        Problem(int seed) {
            random = new Random(new SplittableRandom(seed).nextLong());
            int n = 4 + random.nextInt(9);
            singular = new boolean[n][n];
            truth = Patterns.correlations(points(n));
            int repairs = seed / 36 % 4;
            shrinks = repairs == 3;
            double share = random.nextDouble(0.1, 0.9);
            double[][] given = Dense.copy(truth);
            for (int i = 0; i < n && repairs > 0; i++) {
                for (int j = i + 1; j < n; j++) {
                    given[i][j] = singular[i][j] ? truth[i][j] : 0.8 * truth[i][j] + random.nextDouble(-0.2, 0.2);
                }
            }
            known = Patterns.mask(given, (i, j) -> singular[i][j] || random.nextDouble() < share);
            locked = Patterns.mask(truth, (i, j) -> singular[i][j] && seed / 18 % 2 == 1);
            prior = seed % 3 == 0 ? null : Patterns.matrix(random, seed % 3 == 1 ? n : n - 2, 2 + random.nextInt(n));
            views = prior == null ? views : views.withPrior(whole(prior));
            for (int k = seed / 3 % 2 * (1 + random.nextInt(n)); k > 0; k--) {
                bound(random.nextInt(3), 3 + random.nextInt(n - 3));
            }
            floor = seed / 6 % 3 == 2 ? 0.01 : 0;
            views = seed / 6 % 3 == 0 ? views : views.withMinEigenvalue(floor);
            if (repairs > 0) {
                repair = (shrinks ? Repair.shrink() : Repair.nearest()).withLocked(locked.graph());
            }
            if (repairs == 2) {
                double[] weights = {0, 1, 1, 5};
                repair = repair.withWeights(
                        known.graph(),
                        random.ints(known.graph().pairCount(), 0, 4)
                                .mapToDouble(k -> weights[k])
                                .toArray());
            }
        }

        Completion solve(Views under) {
            return repair == null
                    ? Completion.of(known, under)
                    : repair.withViews(under).apply(known).completion();
        }

        /** What may not move can rule out a floor, or a common factor. */
        boolean mayHaveNoAnswer() {
            boolean held = repair == null || locked.graph().pairCount() > 0 || !bounds.isEmpty();
            return held && (floor > 0 || shrinks);
        }

        /** One or two variables are each a peg, a near-peg, or the cross rate of the two before. */
        private double[][] points(int n) {
            double[][] points = new double[n][];
            Arrays.setAll(points, i -> random.doubles(n + 2, -1, 1).toArray());
            for (int v = 2; v < n; v += 1 + random.nextInt(2 * n)) {
                int kind = random.nextInt(3);
                double other = kind == 0 ? 0 : kind == 1 ? Math.pow(10, -random.nextDouble(1.5, 6)) : -0.7;
                double sign = random.nextBoolean() ? 1 : -1;
                points[v] = Dense.plus(points[v - 1], other, points[kind == 2 ? v - 2 : v]);
                points[v] = Arrays.stream(points[v]).map(x -> sign * x).toArray();
                singular[v - 1][v] = true;
                singular[v - 2][v] = kind == 2;
                singular[v - 2][v - 1] |= kind == 2;
            }
            return points;
        }

        private void bound(int a, int b) {
            double lower = random.nextInt(4) == 0 ? -1 : Math.max(-1, truth[a][b] - random.nextDouble(0.2));
            double upper = random.nextInt(4) == 0 ? 1 : Math.min(1, truth[a][b] + random.nextDouble(0.2));
            bounds.add(new Bound(a, b, lower, upper));
            views = views.withBounds("V" + a, "V" + b, lower, upper);
        }
    }
}
