package org.corrfill.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.corrfill.completion.Diff.Cause;
import org.corrfill.completion.Diff.CauseKind;
import org.corrfill.completion.Diff.Explained;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiffTest {
    @Test
    void aProductIsSplitAtTheMeanOfTheOtherFactor() {
        Diff diff = Diff.of(Completion.of(pairs("A B .5, B C .4")), Completion.of(pairs("C B .8, A B .6")));
        List<Cause<Move>> causes = checked(diff).get(0).causes();
        assertThat(causes).hasSize(2);
        assertThat(effect(causes, "BC")).isCloseTo(0.22, within(1e-12));
        assertThat(effect(causes, "AB")).isCloseTo(0.06, within(1e-12));
        assertThat(diff.changedPairs()).containsExactly(new Move("C", "B", 0.4, 0.8), new Move("A", "B", 0.5, 0.6));
    }

    @Test
    void aBoundStopsEveryEffectWhereItStartsToHold() {
        Views views = Views.none().withBounds("A", "C", -1, 0.33);
        List<Cause<Move>> causes = causes(pairs("A B .5, B C .4"), views, pairs("A B .6, B C .8"), views);
        // (0.5 + 0.1 t)(0.4 + 0.4 t) = 0.33 at t = 0.5.
        assertThat(effect(causes, "BC")).isCloseTo(0.4 * 0.525 * 0.5, within(1e-6));
        assertThat(effect(causes, "AB")).isCloseTo(0.1 * 0.5 * 0.5, within(1e-6));
    }

    @Test
    void aNewBoundIsACause() {
        PartialCorrelation known = pairs("A B .5, B C .4");
        assertThat(causes(known, Views.none(), known, Views.none().withBounds("A", "C", 0.3, 0.9)))
                .extracting(Cause::kind)
                .containsExactly(CauseKind.BOUND);
    }

    @Test
    void aVariableThatTakesOverALinkIsListedWithItsPairs() {
        Diff diff = Diff.of(Completion.of(pairs("A B .5, B C .4")), Completion.of(pairs("A D .6, D C .8")));
        assertThat(diff.addedVariables()).containsExactly("D");
        assertThat(diff.removedVariables()).containsExactly("B");
        assertThat(diff.addedPairs()).containsExactly(new Move("D", "C", 0, 0.8), new Move("A", "D", 0, 0.6));
        assertThat(diff.removedPairs()).hasSize(2);
        assertThat(checked(diff).get(0).causes()).extracting(Cause::kind).containsOnly(CauseKind.ENTRY);
    }

    @Test
    void aPairKnownOnOneDayStartsAtItsCompletedValue() {
        assertThat(causes(pairs("A B .5, B C .4"), Views.none(), pairs("A B .5, B C .4, A C .7"), Views.none()))
                .extracting(Cause::input)
                .containsExactly(new Move("A", "C", 0.2, 0.7));
    }

    @Test
    void theTwoSidesOfAPegShareItsEffect() {
        List<Cause<Move>> causes = causes(
                pairs("A B 1, A C .3, B C .3, A D .5, B D .5"), Views.none(),
                pairs("A B 1, A C .7, B C .7, A D .5, B D .5"), Views.none());
        assertThat(effect(causes, "AC")).isCloseTo(0.1, within(1e-6));
        assertThat(effect(causes, "BC")).isCloseTo(0.1, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "0.05, 1", "0, 0.8", "0.05, 0.8"})
    void aPegThatHoldsOrBreaksUnderAPriorLeavesLittleToTheSettings(double damping, double later) {
        Views views = Views.none().withDamping(damping).withPrior(matrix(5, 1, 0.3));
        Diff diff = Diff.of(
                Completion.of(pairs("0 1 1, 1 2 .3, 2 3 .5, 3 4 .2"), views),
                Completion.of(pairs("0 1 " + later + ", 1 2 .5, 2 3 .4, 3 4 .2"), views));
        checked(diff)
                .forEach(one ->
                        assertThat(effect(one.causes(), CauseKind.SETTINGS)).isCloseTo(0, within(1e-3)));
    }

    @Test
    void repairedDaysAreSplit() {
        Diff diff = Diff.of(
                Repair.nearest()
                        .apply(pairs("A B .9, B C .9, C D .9, A D -.9, D E .3"))
                        .completion(),
                Repair.nearest()
                        .apply(pairs("A B .95, B C .8, C D .9, A D -.7, D E .4"))
                        .completion());
        checked(diff)
                .forEach(one ->
                        assertThat(effect(one.causes(), CauseKind.SETTINGS)).isCloseTo(0, within(1e-5)));
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 1", "0.05, 0, 1", "0.3, 0.2, 1", "0, 0.2, 1", "0, 0, 0.1", "0.05, 0.2, 0.1"})
    void theEffectsOfEntriesAndPriorMatchManySmallSteps(double damping, double floor, double bound) {
        PartialCorrelation[] priors = {matrix(6, 1, 0.05), matrix(6, 2, 0.05)};
        PartialCorrelation[] days = {ring(0.5), ring(0.1)};
        Views views = views(damping, floor, bound);
        Diff diff = Diff.of(
                Completion.of(days[0], views.withPrior(priors[0])), Completion.of(days[1], views.withPrior(priors[1])));
        int steps = 500;
        List<Explained<Move>> moves = checked(diff);
        double[] byPrior = new double[moves.size()];
        for (int step = 0; step < steps; step++) {
            PartialCorrelation known = between(days, (step + 0.5) / steps);
            Completion from = Completion.of(known, views.withPrior(between(priors, (double) step / steps)));
            Completion to = Completion.of(known, views.withPrior(between(priors, (step + 1.0) / steps)));
            for (int k = 0; k < byPrior.length; k++) {
                Move move = moves.get(k).move();
                byPrior[k] += to.get(move.a(), move.b()) - from.get(move.a(), move.b());
            }
        }
        for (int k = 0; k < byPrior.length; k++) {
            assertThat(effect(moves.get(k).causes(), CauseKind.PRIOR)).isCloseTo(byPrior[k], within(5e-4));
            assertThat(effect(moves.get(k).causes(), CauseKind.SETTINGS)).isZero();
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 1", "0.05, 0, 1", "0.3, 0.2, 1", "0, 0.2, 1", "0, 0, 0.01", "0.05, 0.2, 0.01"})
    void riskToEntriesAndPriorMatchesBumps(double damping, double floor, double bound) {
        PartialCorrelation prior = matrix(6, 1, 0.05);
        PartialCorrelation known = ring(0.5);
        Views views = views(damping, floor, bound);
        double[][] g = derivatives(6);
        Completion full = Completion.of(known, views.withPrior(prior));
        assertThat(full.isAtFloor() || floor == 0).isTrue();
        assertThat(full.origin(0, 3) == Completion.Origin.BOUND).isEqualTo(bound < 1);
        List<Sensitivity<String>> risks = Sensitivity.largest(full, g, 100);
        assertThat(risks)
                .hasSize(6 + 15)
                .map(risk -> -Math.abs(risk.derivative()))
                .isSorted();
        for (Sensitivity<String> risk : risks) {
            double slope = 0;
            for (double h : new double[] {1e-5, -1e-5}) {
                PartialCorrelation input = risk.prior() ? prior : known;
                input = input.with(
                        risk.a(), risk.b(), input.get(risk.a(), risk.b()).orElseThrow() + h);
                Views bumped = views.withPrior(risk.prior() ? input : prior);
                slope += price(g, Completion.of(risk.prior() ? known : input, bumped)) / (2 * h);
            }
            assertThat(risk.derivative()).isCloseTo(slope, within(1e-4));
        }
    }

    @Test
    void causesAddUpWhereASecondEigenvalueReachesTheFloor() {
        // With these digits, the solver's last step crosses the kink.
        PartialCorrelation prior = pairs("0 1 .033185302321187674, 0 2 -.2618405835697344, 0 3 -.4771513888351126, "
                + "0 4 .947168521167766, 1 2 .6236868796688021, 1 3 -.737544285727812, "
                + "1 4 -.278026729882447, 2 3 -.6969863459809825, 2 4 -.504896531054503, "
                + "3 4 -.18644553465269287");
        PartialCorrelation from = pairs("0 1 .19633959028630696, 1 2 .24056764249688045, 1 3 -.24748711114057617, "
                + "2 3 -.5257249588004709, 2 4 -.28086908441592584, 3 4 .1514608121727979");
        PartialCorrelation to = pairs("0 1 .1703818856582938, 1 2 .2878427462739794, 2 3 -.5239382237069152, "
                + "2 4 -.33239983633879633, 3 4 .20531656368184859");
        Views views = Views.none().withDamping(0.05).withMinEigenvalue(0.17895).withPrior(prior);
        checked(Diff.of(Completion.of(from, views), Completion.of(to, views)));
    }

    @Test
    void underAPriorALoneNewVariableIsTheOnlyCause() {
        Views views = Views.none().withPrior(matrix(7, 1, 0.3));
        assertThat(causes(ring(0.5), views, ring(0.5).toBuilder().variable("6").build(), views))
                .extracting(Cause::kind)
                .containsExactly(CauseKind.VARIABLES);
    }

    @Test
    void aNewVariableDoesNotChangeThePrior() {
        Views views = Views.none().withDamping(0.05).withPrior(matrix(7, 1, 0.3));
        Diff diff = Diff.of(
                Completion.of(ring(0.5), views),
                Completion.of(ring(0.4).toBuilder().set("6", "0", 0.3).build(), views));
        checked(diff)
                .forEach(
                        one -> assertThat(effect(one.causes(), CauseKind.PRIOR)).isZero());
    }

    @Test
    void aPriceIsSplitLikeItsEntries() {
        Completion from = Completion.of(ring(0.5));
        Completion to = Completion.of(ring(0.1));
        double[][] g = derivatives(6);
        assertThat(Diff.of(from, to).causes(g).stream()
                        .mapToDouble(Cause::effect)
                        .sum())
                .isCloseTo(price(g, to) - price(g, from), within(1e-6));
        g[1][4] = Double.NaN;
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Diff.of(from, to).causes(g))
                .withMessageContaining("1 and 4");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Sensitivity.largest(to, g, 1))
                .withMessageContaining("1 and 4");
    }

    private static Views views(double damping, double floor, double bound) {
        Views views = Views.none().withDamping(damping).withBounds("0", "3", -bound, bound);
        return floor == 0 ? views : views.withMinEigenvalue(floor);
    }

    private static PartialCorrelation ring(double first) {
        return pairs("0 1 " + first + ", 1 2 .4, 2 3 " + (0.7 - first) + ", 3 4 .5, 4 5 -.3, 5 0 .45");
    }

    private static PartialCorrelation between(PartialCorrelation[] ends, double t) {
        double[] from = ends[0].values();
        double[] to = ends[1].values();
        return PartialCorrelation.of(
                ends[0].graph(),
                IntStream.range(0, to.length)
                        .mapToDouble(p -> from[p] + t * (to[p] - from[p]))
                        .toArray());
    }

    /** Two random factors, and so much of its own in each variable. */
    private static PartialCorrelation matrix(int n, int seed, double own) {
        double[] angles = new Random(seed).doubles(n, 0, 6).toArray();
        PartialCorrelation.Builder all = PartialCorrelation.builder();
        for (int i = 0; i < n; i++) {
            for (int j = i + 1; j < n; j++) {
                all.set("" + i, "" + j, (1 - own) * Math.cos(angles[i] - angles[j]));
            }
        }
        return all.build();
    }

    private static double[][] derivatives(int n) {
        Random random = new Random(3);
        return IntStream.range(0, n)
                .mapToObj(i -> random.doubles(n, -1, 1).toArray())
                .toArray(double[][]::new);
    }

    private static double price(double[][] g, Completion full) {
        int n = g.length;
        return IntStream.range(0, n * n)
                .mapToDouble(k -> g[k / n][k % n] * full.get(k / n, k % n))
                .sum();
    }

    private static List<Cause<Move>> causes(PartialCorrelation from, Views first, PartialCorrelation to, Views last) {
        return checked(Diff.of(Completion.of(from, first), Completion.of(to, last)))
                .get(0)
                .causes();
    }

    private static List<Explained<Move>> checked(Diff diff) {
        List<Explained<Move>> moves = diff.largestMoves(10);
        assertThat(moves)
                .isNotEmpty()
                .allSatisfy(one -> assertThat(
                                one.causes().stream().mapToDouble(Cause::effect).sum())
                        .isCloseTo(one.move().to() - one.move().from(), within(1e-6)));
        return moves;
    }

    private static double effect(List<Cause<Move>> causes, CauseKind kind) {
        return causes.stream()
                .filter(cause -> cause.kind() == kind)
                .mapToDouble(Cause::effect)
                .sum();
    }

    private static double effect(List<Cause<Move>> causes, String pair) {
        return causes.stream()
                .filter(one -> one.input() != null
                        && pair.contains(one.input().a())
                        && pair.contains(one.input().b()))
                .mapToDouble(Cause::effect)
                .sum();
    }

    private static PartialCorrelation pairs(String list) {
        PartialCorrelation.Builder known = PartialCorrelation.builder();
        for (String pair : list.split(", ", -1)) {
            String[] cells = pair.split(" ", -1);
            known.set(cells[0], cells[1], Double.parseDouble(cells[2]));
        }
        return known.build();
    }
}
