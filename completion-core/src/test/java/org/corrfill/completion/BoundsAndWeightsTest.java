package org.corrfill.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The reference values come from CVXOPT and SciPy. {@code -Dcorrfill.problems} sets the number of random problems. */
class BoundsAndWeightsTest {
    private static final Repair BARE = Repair.nearest().withMinEigenvalue(0);

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("corrfill.problems", 60));
    }

    @Test
    void boundsAloneGiveTheReferenceCompletionAndRange() {
        PartialCorrelation blank = Patterns.mask(new double[4][4], (i, j) -> false);
        Views views = Views.none()
                .withBounds("V0", "V1", 0.7, 0.8)
                .withBounds("V0", "V2", 0.75, 0.95)
                .withBounds("V1", "V3", 0.6, 0.85)
                .withBounds("V2", "V3", -0.3, 0.1);

        Completion full = Completion.of(blank, views);
        ValidRange range = ValidRange.of(blank, "V0", "V3", views);

        assertThat(upper(full)).containsExactly(new double[] {0.7, 0.75, 0.322870, 0.465649, 0.6, 0.1}, within(1e-6));
        assertThat(List.of(full.origin(0, 1), full.origin(0, 3)))
                .containsExactly(Completion.Origin.BOUND, Completion.Origin.COMPLETED);
        assertThat(new double[] {range.lower(), range.upper()})
                .containsExactly(new double[] {-0.151314, 0.733122}, within(1e-6));
    }

    @Test
    void aCompletionWithViewsFollowsItsOptions() {
        PartialCorrelation square = Patterns.mask(Patterns.matrix(new Random(1), 4, 6), (i, j) -> (i + j) % 2 == 1);
        Views views =
                Views.none().withBounds("V0", "V2", -1, Completion.of(square).get(0, 2) - 0.05);
        SolverOptions options = SolverOptions.defaults();

        assertThat(Completion.of(square, views, options).get(0, 2))
                .isCloseTo(Completion.of(square).get(0, 2) - 0.05, within(1e-9));
        assertThatThrownBy(() -> Completion.of(square, views, options.withIterationLimit(1)))
                .isInstanceOf(ConvergenceException.class);
    }

    @Test
    void anOriginIsFoundByNamesInEitherOrder() {
        PartialCorrelation known = PartialCorrelation.builder()
                .set("USD", "EUR", 0.6)
                .set("EUR", "GBP", 0.8)
                .variable("JPY")
                .build();
        Completion full = Completion.of(known, Views.none().withBounds("USD", "GBP", 0.6, 1));

        assertThat(full.origin("EUR", "USD")).isEqualTo(Completion.Origin.KNOWN);
        assertThat(full.origin("USD", "GBP"))
                .isEqualTo(full.origin("GBP", "USD"))
                .isEqualTo(Completion.Origin.BOUND);
        assertThat(full.origin("JPY", "EUR")).isEqualTo(Completion.Origin.COMPLETED);
        assertThatThrownBy(() -> full.origin("USD", "CHF"))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("CHF");
    }

    @Test
    void weightsGiveTheReferenceRepair() {
        PartialCorrelation known = full(0.85, -0.6, 0.5, 0.35, 0.1, 0.45);

        Completion full = BARE.withWeights(known.graph(), new double[] {10, 3, 1, 3, 1, 1})
                .apply(known)
                .completion();

        assertThat(upper(full))
                .containsExactly(new double[] {0.82363, -0.40660, 0.22867, 0.17662, 0.34324, 0.28947}, within(1e-5));
    }

    @Test
    void keepingSignsGivesTheReferenceRepair() {
        RepairResult result = Repair.nearest().keepingSigns().apply(full(0.9, 0.85, 0.02, 0.05, 0.8, 0));

        assertThat(upper(result.completion()))
                .containsExactly(new double[] {0.69020, 0.72620, 0.13511, 0.16851, 0.68980, 0}, within(1e-5));
        assertThat(result.completion().get(2, 3)).isZero();
        assertThat(result.distance()).isCloseTo(0.44448, within(1e-5));
    }

    @Test
    void aWeightOfZeroFreesAnEntryAndANegativeOneIsRefused() {
        PartialCorrelation known = Patterns.triangle(0.9, 0.9, -0.9);

        assertThat(BARE.withWeights(known.graph(), new double[] {1, 1, 0})
                        .apply(known)
                        .completion()
                        .known()
                        .values())
                .containsExactly(new double[] {0.9, 0.9, 0.81}, within(1e-15));
        assertThatThrownBy(() -> BARE.withWeights(known.graph(), new double[] {1, -1, 0}))
                .hasMessageContaining("(a,c)");
        assertThatThrownBy(() -> Repair.shrink().withWeights(known.graph(), new double[3]))
                .hasMessageContaining("nearest");
    }

    @Test
    void anEntryOutsideItsBoundsConflictsUntilItIsRepaired() {
        PartialCorrelation known = Patterns.triangle(0.5, 0.2, 0.1);
        Views views = Views.none().withBounds("b", "a", -1, 0.4);

        assertThatThrownBy(() -> Completion.of(known, views))
                .hasMessageContaining("(a,b)")
                .isInstanceOfSatisfying(ConflictException.class, conflict -> {
                    assertThat(conflict.variables()).containsExactly("a", "b");
                    assertThat(conflict.smallestChange()).isCloseTo(0.1, within(1e-15));
                });
        assertThat(Repair.nearest()
                        .withViews(views)
                        .apply(known)
                        .completion()
                        .known()
                        .values())
                .containsExactly(0.4, 0.2, 0.1);
        assertThat(Repair.shrink().withViews(views).apply(known).shrinkFactor().orElseThrow())
                .isCloseTo(0.8, within(1e-15));
        assertThatThrownBy(() -> Completion.of(known, views.withBounds("a", "x", 0, 1)))
                .hasMessageContaining("no variable named x");
    }

    /** The weighted change, with the diagonal that makes it orthogonal to X, must be semidefinite. */
    @Test
    void aLargeWeightedRepairMeetsTheOptimalityCondition() {
        Random random = new Random(1);
        double[][] matrix = Patterns.matrix(random, 60, 5);
        Arrays.stream(matrix).forEach(row -> Arrays.setAll(row, j -> 0.9 * row[j] + 0.1 * random.nextDouble(-1, 1)));
        PartialCorrelation known = Patterns.mask(matrix, (i, j) -> true);
        double[] weights = random.doubles(known.graph().pairCount(), 1, 10).toArray();

        Completion full = BARE.withWeights(known.graph(), weights).apply(known).completion();

        double[] change = full.known().values();
        double[] given = known.values();
        Arrays.setAll(change, p -> weights[p] * weights[p] * (change[p] - given[p]));
        double[][] z = Subgraph.toMatrix(known.graph(), change, 0);
        double[][] x = full.toArray();
        IntStream.range(0, 60).forEach(i -> z[i][i] = -Patterns.dot(z[i], x[i]));
        assertThat(Checks.smallestEigenvalue(z)).isCloseTo(0, within(1e-6));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aCompletionIsTheBestWithinItsBoundsOrTheirConflictIsProved(int seed) {
        Problem problem = new Problem(seed);
        Completion full = problem.completeOrProve(problem.known);
        if (full == null) {
            return;
        }
        problem.assertWithin(full);
        Checks.assertKeeps(problem.known, full.toArray());
        if (full.smallestEigenvalue() > 1e-6) {
            double[][] inverse = Checks.inverse(full.toArray());
            double[][] tilt = problem.prior == null ? new double[problem.n][problem.n] : Checks.inverse(problem.prior);
            for (int j = 0; j < problem.n; j++) {
                for (int i = 0; i < j; i++) {
                    double pull = (inverse[i][j] - tilt[i][j]) / Math.sqrt(inverse[i][i] * inverse[j][j]);
                    double end = pull > 0 ? problem.upper[i][j] : problem.lower[i][j];
                    assertThat(problem.known.graph().pairIndex(i, j) >= 0
                                    || Math.abs(pull) < 1e-7
                                    || full.get(i, j) == end)
                            .as("no gain is left")
                            .isTrue();
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void repairsRespectBoundsWeightsAndDigits(int seed) {
        Problem problem = new Problem(seed);
        double[] weights = new Random(seed)
                .doubles(problem.known.graph().pairCount(), -1, 10)
                .map(w -> Math.max(0, w))
                .toArray();
        Repair nearest = Repair.nearest().withViews(problem.views).withWeights(problem.known.graph(), weights);
        if (problem.completeOrProve(Patterns.mask(problem.lower, (i, j) -> false)) == null) {
            assertThatThrownBy(() -> nearest.apply(problem.known)).isInstanceOf(ConflictException.class);
            return;
        }
        RepairResult result = nearest.apply(problem.known);

        problem.assertWithin(result.completion());
        problem.assertWithin(nearest.withDigits(4).apply(problem.known).completion());
        if (!result.moves().isEmpty() && problem.prior == null) {
            assertThat(Checks.smallestEigenvalue(result.completion().toArray()))
                    .as("the floor")
                    .isGreaterThan(1e-6);
        }
        try {
            problem.assertWithin(Repair.shrink()
                    .withViews(problem.views)
                    .apply(problem.known)
                    .completion());
        } catch (RepairException e) {
            assertThat(e).hasMessageContaining("Use the nearest repair");
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aRangeEndsWhereTheBoundsConflict(int seed) {
        Problem problem = new Problem(seed);
        double[][] matrix = Subgraph.toMatrix(problem.known.graph(), problem.known.values(), 1);
        BiPredicate<Integer, Integer> others =
                (i, j) -> j > 1 && problem.known.graph().pairIndex(i, j) >= 0;
        Completion rest = problem.completeOrProve(Patterns.mask(matrix, others));
        if (rest == null) {
            assertThatThrownBy(() -> ValidRange.of(problem.known, "V0", "V1", problem.views, SolverOptions.defaults()))
                    .isInstanceOf(ConflictException.class);
            return;
        }
        ValidRange range = ValidRange.of(problem.known, "V1", "V0", problem.views, SolverOptions.defaults());

        assertThat(rest.get(0, 1)).isBetween(range.lower() - 1e-6, range.upper() + 1e-6);
        for (int side = -1; side <= 1 && rest.smallestEigenvalue() > 1e-4; side += 2) {
            for (int outwards = -1; outwards <= 1; outwards += 2) {
                matrix[0][1] = (side < 0 ? range.lower() : range.upper()) + outwards * side * 2e-6;
                if (Math.abs(matrix[0][1]) <= 1) {
                    assertThat(problem.completeOrProve(Patterns.mask(matrix, others.or((i, j) -> j == 1))) == null)
                            .as("a conflict")
                            .isEqualTo(outwards > 0);
                }
            }
        }
    }

    private static PartialCorrelation full(double... values) {
        return PartialCorrelation.of(
                Patterns.mask(new double[4][4], (i, j) -> true).graph(), values);
    }

    private static double[] upper(Completion full) {
        return Subgraph.fromMatrix(full(new double[6]).graph(), full.toArray());
    }

    /** A problem at the edge, with bounds on some pairs and every third time a prior. */
    private static final class Problem {
        final PartialCorrelation known;
        final int n;
        final double[][] lower;
        final double[][] upper;
        double[][] prior;
        Views views = Views.none();

        Problem(int seed) {
            known = EdgeProblems.of(seed);
            n = known.variables().size();
            Random random = new Random(seed * 31L + 7);
            lower = new double[n][n];
            upper = new double[n][n];
            double[][] centre = Patterns.matrix(random, n, n + 2);
            double share = random.nextDouble();
            for (int j = 0; j < n; j++) {
                for (int i = 0; i < j; i++) {
                    OptionalDouble given = known.get("V" + i, "V" + j);
                    double middle =
                            given.isPresent() && random.nextInt(30) > 0 ? 0.95 * given.getAsDouble() : centre[i][j];
                    lower[i][j] =
                            random.nextDouble() < share ? Math.min(0.9, middle - random.nextDouble(0.05, 0.4)) : -2;
                    upper[i][j] =
                            random.nextDouble() < share ? Math.max(-0.9, middle + random.nextDouble(0.05, 0.4)) : 2;
                    views = views.withBounds("V" + i, "V" + j, lower[i][j], upper[i][j]);
                }
            }
            if (seed % 3 == 0) {
                prior = Patterns.matrix(random, n, n + 2);
                views = views.withDamping(0).withPrior(Completion.of(Patterns.mask(prior, (i, j) -> true)));
            }
        }

        void assertWithin(Completion full) {
            double[][] matrix = full.toArray();
            assertThat(Checks.smallestEigenvalue(matrix)).as("validity").isGreaterThan(-2.5e-12 * n);
            for (int j = 0; j < n; j++) {
                for (int i = 0; i < j; i++) {
                    assertThat(matrix[i][j]).as("within bounds").isBetween(lower[i][j], upper[i][j]);
                }
            }
        }

        /** Null for a conflict. Each bound in its proof must be the end that the certificate's sign asks for. */
        Completion completeOrProve(PartialCorrelation entries) {
            try {
                return Completion.of(entries, views);
            } catch (ConflictException conflict) {
                CorrelationGraph graph = conflict.entries().graph();
                if (graph.pairCount() == 1) {
                    assertThat(conflict).hasMessageContaining(" bound, ");
                    return null;
                }
                Checks.assertProves(conflict);
                for (int p = 0; p < graph.pairCount(); p++) {
                    String a = graph.variables().get(graph.first(p));
                    String b = graph.variables().get(graph.second(p));
                    int i = Math.min(known.graph().indexOf(a), known.graph().indexOf(b));
                    int j = Math.max(known.graph().indexOf(a), known.graph().indexOf(b));
                    double end =
                            conflict.certificate()[graph.first(p)][graph.second(p)] > 0 ? upper[i][j] : lower[i][j];
                    assertThat(conflict.entries().values()[p])
                            .isEqualTo(
                                    conflict.isBound(a, b)
                                            ? Math.max(-1, Math.min(1, end))
                                            : entries.get(a, b).orElseThrow());
                }
                return null;
            }
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aRepairAroundALockedPegIsValidUnderAnyViews(int seed) {
        Random random = new Random(seed);
        int n = 4 + random.nextInt(9);
        double[][] noise = new double[n][];
        Arrays.setAll(noise, i -> random.doubles(n, -0.95, 0.95).toArray());
        PartialCorrelation known = Patterns.any(random, noise)
                .with("V1", "V2", 1)
                .with("V0", "V1", 0.6)
                .with("V0", "V2", 0.2);
        Repair repair = Repair.nearest().withLocked("V1", "V2");
        repair = switch (seed % 3) {
            case 0 -> repair.keepingSigns();
            case 1 -> repair.withViews(Views.none().withBounds("V1", "V3", 0.3, 0.9));
            default ->
                repair.withViews(Views.none()
                        .withDamping(0)
                        .withPrior(Completion.of(PartialCorrelation.of(
                                Subgraph.clique(known.variables()),
                                Subgraph.fromMatrix(
                                        Subgraph.clique(known.variables()), Patterns.matrix(random, n, 3 * n))))));
        };
        double[][] full = repair.apply(known).completion().toArray();
        assertThat(full[1][2]).isEqualTo(1);
        assertThat(Checks.smallestEigenvalue(full)).isGreaterThan(-2.5e-12 * n);
    }
}
