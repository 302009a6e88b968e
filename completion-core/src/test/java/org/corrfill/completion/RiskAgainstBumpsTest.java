package org.corrfill.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each derivative against bumping its input both ways and solving again. */
class RiskAgainstBumpsTest {
    private static final double BUMP = 2e-4;

    private enum Setting {
        NEAREST,
        WEIGHTED,
        LOCKED,
        SHRINK,
        BOUNDED,
        FLOORED,
        PEGGED,
        PEGGED_REPAIR
    }

    private enum Informed {
        PLAIN,
        DAMPED,
        UNDAMPED,
        LACKING,
        PARTIAL
    }

    static Stream<Arguments> problems() {
        return IntStream.range(0, Integer.getInteger("seeds", 1))
                .boxed()
                .flatMap(seed -> Stream.of(Setting.values())
                        .flatMap(setting ->
                                Stream.of(Informed.values()).map(informed -> Arguments.of(setting, informed, seed))));
    }

    @ParameterizedTest
    @MethodSource("problems")
    void riskIsWhatABumpGives(Setting setting, Informed informed, int seed) {
        Random random = new Random(1000L * seed + 10L * setting.ordinal() + informed.ordinal());
        int n = 6 + random.nextInt(3);
        PartialCorrelation known = entries(n, setting, random);
        PartialCorrelation prior =
                prior(informed == Informed.LACKING ? n - 2 : n, informed == Informed.PARTIAL, random);
        double[][] price =
                new double[known.variables().size()][known.variables().size()];
        Stream.of(price).forEach(row -> Arrays.setAll(row, j -> random.nextGaussian()));
        BiFunction<PartialCorrelation, PartialCorrelation, Completion> solve = (entries, history) -> solved(
                setting,
                entries,
                informed == Informed.PLAIN
                        ? Views.none()
                        : Views.none().withPrior(history).withDamping(informed == Informed.UNDAMPED ? 0 : 0.05));

        PriceRisk<String> risk = PriceRisk.of(solve.apply(known, prior), price, SolverOptions.defaults());
        double scale = Math.max(1, Math.abs(risk.inputs().get(0).derivative()));
        assertThat(risk.withoutDerivative())
                .extracting(one -> one.a() + one.b())
                .containsExactlyElementsOf(setting.name().startsWith("PEG") ? List.of("V0P") : List.of());
        for (Sensitivity<String> one : risk.inputs()
                .subList(0, risk.inputs().size() - risk.withoutDerivative().size())) {
            PartialCorrelation input = one.prior() ? prior : known;
            double[] ends = DoubleStream.of(-BUMP, BUMP)
                    .mapToObj(bump -> input.with(
                            one.a(), one.b(), input.get(one.a(), one.b()).orElseThrow() + bump))
                    .mapToDouble(bumped -> Dense.inner(
                            price, (one.prior() ? solve.apply(known, bumped) : solve.apply(bumped, prior)).toArray()))
                    .toArray();
            assertThat(one.derivative())
                    .as("%s", one)
                    .isCloseTo((ends[1] - ends[0]) / (2 * BUMP), within(0.005 * scale));
        }
    }

    /** Noisy entries of a curve with two factors conflict in many ways. In the last three, the adjoint is off. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 26, 27, 38})
    void overlappingConflictsHaveTheRiskOfABump(int seed) {
        Random random = new Random(seed);
        double[] angles = random.doubles(9, 0, 3).toArray();
        PartialCorrelation.Builder noisy = PartialCorrelation.builder();
        for (int a = 0; a < angles.length; a++) {
            for (int b = 0; b < a; b++) {
                if (b == a - 1 || random.nextDouble() < 0.4) {
                    noisy.set("V" + b, "V" + a, 0.9 * Math.cos(angles[a] - angles[b]) + random.nextDouble(-0.1, 0.1));
                }
            }
        }
        PartialCorrelation known = noisy.build();
        double[][] price = new double[angles.length][angles.length];
        Stream.of(price).forEach(row -> Arrays.setAll(row, j -> random.nextGaussian()));
        double[] risk = Repair.nearest().apply(known).completion().adjoint(price);
        double scale = DoubleStream.of(risk).map(Math::abs).max().orElseThrow();
        for (int p = 0; p < risk.length; p++) {
            double slope = 0;
            for (double bump : new double[] {-BUMP, BUMP}) {
                double[] values = known.values();
                values[p] += bump;
                slope += Dense.inner(
                                price,
                                Repair.nearest()
                                        .apply(known.graph(), values)
                                        .completion()
                                        .toArray())
                        / (2 * bump);
            }
            assertThat(risk[p]).as("pair %d", p).isCloseTo(slope, within(0.005 * scale));
        }
    }

    @Test
    void pairsThatAPegTiesTogetherHaveNoDerivative() {
        PartialCorrelation known = PartialCorrelation.builder()
                .set("A", "B", 1)
                .set("A", "C", 0.5)
                .set("B", "C", 0.5)
                .set("C", "D", 0.4)
                .build();
        double[][] price = new double[4][4];
        price[1][3] = 100;
        double[] risk = Completion.of(known).adjoint(price);
        assertThat(Arrays.copyOf(risk, 3)).containsOnly(Double.NaN);
        assertThat(risk[3]).isCloseTo(50, within(1e-3));
    }

    @Test
    void aPegThatARepairLiftsToTheFloorLeavesTheOthersTheirRisk() {
        PartialCorrelation known = conflict()
                .set("C", "D", 0.3)
                .set("D", "E", 1)
                .set("E", "F", 0.2)
                .build();
        double[][] price = new double[6][6];
        price[0][5] = 1;
        price[1][4] = 2;
        price[2][5] = -1;
        Completion full = Repair.nearest().apply(known).completion();
        double[] risk = full.adjoint(price);
        assertThat(risk[known.graph().pairIndex("D", "E")]).isNaN();
        // Beyond C, each entry is a product along the chain.
        assertThat(risk[known.graph().pairIndex("C", "D")])
                .isCloseTo(0.2 * full.get("A", "C") + 2 * full.get("B", "C") - 0.2, within(1e-4));
    }

    @Test
    void aPegOrASingularTriangleOnACycleThroughAConflictHasNoDerivative() {
        PartialCorrelation peg = conflict()
                .set("A", "D", 0.3)
                .set("C", "E", 0.2)
                .set("D", "E", 1)
                .build();
        PartialCorrelation triangle = conflict()
                .set("A", "D", 0.3)
                .set("C", "E", 0.25)
                .set("D", "E", 0.5)
                .set("D", "F", 0.5)
                .set("E", "F", -0.5)
                .build();
        assertThat(withoutDerivative(peg)).containsExactly("DE");
        assertThat(withoutDerivative(triangle)).containsExactlyInAnyOrder("DE", "DF", "EF");
    }

    @Test
    void aSlightlyInvalidPriorThatLacksAVariableHasTheRiskOfABump() {
        PartialCorrelation known = PartialCorrelation.builder()
                .set("A", "B", 0.3)
                .set("B", "C", 0.3)
                .set("A", "V", 0.8)
                .build();
        PartialCorrelation prior = PartialCorrelation.builder()
                .set("A", "B", 0.51)
                .set("B", "C", 0.51)
                .set("A", "C", -0.51)
                .build();
        double[][] price = new double[4][4];
        price[2][3] = 1;
        Sensitivity<String> risk = PriceRisk.of(
                        Completion.of(known, Views.none().withPrior(prior)), price, SolverOptions.defaults())
                .inputs()
                .stream()
                .filter(one -> one.prior() && (one.a() + one.b()).equals("AB"))
                .findFirst()
                .orElseThrow();
        double[] ends = DoubleStream.of(-BUMP, BUMP)
                .map(bump -> Completion.of(known, Views.none().withPrior(prior.with("A", "B", 0.51 + bump)))
                        .get("C", "V"))
                .toArray();
        assertThat(risk.derivative()).isCloseTo((ends[1] - ends[0]) / (2 * BUMP), within(1e-5));
    }

    private static PartialCorrelation.Builder conflict() {
        return PartialCorrelation.builder()
                .set("A", "B", 0.9)
                .set("B", "C", 0.9)
                .set("A", "C", -0.2);
    }

    private static Stream<String> withoutDerivative(PartialCorrelation known) {
        int n = known.graph().size();
        double[][] price = new double[n][n];
        price[1][n - 1] = 1;
        return PriceRisk.of(Repair.nearest().apply(known).completion(), price, SolverOptions.defaults())
                .withoutDerivative()
                .stream()
                .map(one -> one.a() + one.b());
    }

    private static Completion solved(Setting setting, PartialCorrelation known, Views views) {
        Repair nearest = Repair.nearest().withViews(views);
        Repair repair = switch (setting) {
            case NEAREST, PEGGED_REPAIR -> nearest;
            case WEIGHTED ->
                nearest.withWeights(
                        known.graph(),
                        IntStream.range(0, known.graph().pairCount())
                                .mapToDouble(p -> 1 + 4 * (p % 3))
                                .toArray());
            case LOCKED -> nearest.withLocked("V0", "V1");
            case SHRINK ->
                views == Views.none()
                        ? Repair.shrink().withLocked("V0", "V1")
                        : Repair.shrink().withViews(views);
            case BOUNDED ->
                nearest.withViews(Views.none().withBounds("V0", "V2", 0.8, 1).withBounds("V0", "V4", 0.3, 1));
            case FLOORED -> nearest.withMinEigenvalue(0.05);
            case PEGGED -> null;
        };
        return repair == null
                ? Completion.of(known, views)
                : repair.apply(known).completion();
    }

    /** A triangle that conflicts unless there is only a peg, on a cycle with some chords. */
    private static PartialCorrelation entries(int n, Setting setting, Random random) {
        PartialCorrelation.Builder known = PartialCorrelation.builder()
                .set("V0", "V1", 0.8)
                .set("V0", "V2", 0.85)
                .set("V1", "V2", setting == Setting.PEGGED ? 0.6 : -0.4 * random.nextDouble());
        for (int v = 3; v < n; v++) {
            known.set("V" + (v - 1), "V" + v, 0.9 * random.nextDouble() - 0.3);
            if (v == n - 1 || random.nextBoolean()) {
                known.set("V1", "V" + v, 0.6 * random.nextDouble() - 0.3);
            }
        }
        return (setting.name().startsWith("PEG") ? known.set("V0", "P", 1) : known).build();
    }

    private static PartialCorrelation prior(int n, boolean partial, Random random) {
        double[][] rows = new double[n][3];
        for (double[] row : rows) {
            Arrays.setAll(row, j -> random.nextGaussian());
            double length = 1.02 * Math.sqrt(Dense.dot(row, row));
            Arrays.setAll(row, j -> row[j] / length);
        }
        PartialCorrelation.Builder prior = PartialCorrelation.builder();
        for (int a = 0; a < n; a++) {
            for (int b = partial ? Math.max(0, a - 2) : 0; b < a; b++) {
                prior.set("V" + b, "V" + a, Dense.dot(rows[a], rows[b]));
            }
        }
        return prior.build();
    }
}
