package org.corrfill.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;

/** Two equities and a credit, whose correlations x and y with it must satisfy x² + y² - 2ρxy ≤ 1 - ρ². */
class ScenarioTest {
    private static final double RHO = 0.2;
    private static final PartialCorrelation BOOK = PartialCorrelation.builder()
            .set("EQ:A", "EQ:B", RHO)
            .set("EQ:A", "CR:C", -0.5)
            .set("EQ:A", "EQ:A:vol", -0.6)
            .build();
    private static final Stress STRESS = Stress.of(Completion.of(BOOK));
    private static final Scenario HARSH = Scenario.none().withValue("CR:*", "EQ:*", -0.9);

    @Test
    void changesActOnTheBaseAndTheLaterWins() {
        PartialCorrelation asked = STRESS.entries(Scenario.none()
                .withValue("EQ:A", "CR:C", 0.3)
                .withScale("*", "*", 3)
                .withShift("EQ:B", "EQ:A", 0.25));
        assertThat(asked.graph().pairCount()).isEqualTo(3);
        assertThat(asked.get("EQ:A", "EQ:B")).hasValue(RHO + 0.25);
        assertThat(asked.get("EQ:A", "CR:C")).hasValue(-1);
        assertThat(asked.get("EQ:B", "CR:C")).hasValueCloseTo(3 * RHO * -0.5, within(1e-15));
    }

    @Test
    void onlyAPatternThatEndsInVolMatchesVolatilities() {
        PartialCorrelation asked = STRESS.entries(Scenario.none().withValue("*:vol", "CR:*", 0.4));
        assertThat(asked.graph().pairCount()).isOne();
        assertThat(asked.get("CR:C", "EQ:A:vol")).hasValue(0.4);
    }

    @Test
    void exactNameIsNoPattern() {
        Stress stress = Stress.of(Completion.of(PartialCorrelation.builder()
                .set("r*", "rate", 0.5)
                .variable("x")
                .build()));
        PartialCorrelation asked = stress.entries(Scenario.none().withValue("r*", "x", 0.1));
        assertThat(asked.get("r*", "x")).hasValue(0.1);
        assertThat(asked.get("rate", "x")).isEmpty();
    }

    @Test
    void nearestScenarioLiesOnTheEllipseAndKeepsTheOtherLocks() {
        Stress locked = STRESS.withLocked(BOOK.graph());
        assertThatExceptionOfType(ConflictException.class).isThrownBy(() -> locked.apply(HARSH));
        RepairResult nearest = locked.repair(HARSH, Repair.nearest());
        assertThat(nearest.moves()).hasSize(2).allSatisfy(move -> {
            assertThat(move.from()).isEqualTo(-0.9);
            assertThat(move.to()).isCloseTo(-Math.sqrt((1 + RHO) / 2), within(1e-5));
        });
        assertThat(nearest.completion().get("EQ:A", "EQ:B")).isEqualTo(RHO);
        assertThat(nearest.completion().get("EQ:A", "EQ:A:vol")).isEqualTo(-0.6);
    }

    @Test
    void weightedMoveIsNormalToTheEllipse() {
        Completion full = STRESS.withLocked("EQ:*", "EQ:*")
                .repair(HARSH, Repair.nearest().withWeight("*", "*", 2).withWeight("EQ:B", "CR:*", 1))
                .completion();
        double x = full.get("EQ:A", "CR:C");
        double y = full.get("EQ:B", "CR:C");
        assertThat(x * x + y * y - 2 * RHO * x * y).isCloseTo(1 - RHO * RHO, within(1e-5));
        assertThat(4 * (x + 0.9) / (x - RHO * y)).isCloseTo((y + 0.9) / (y - RHO * x), within(1e-4));
    }

    @Test
    void shrinkGoesOneShareOfTheWayFromTheBase() {
        RepairResult part =
                Stress.of(Completion.of(BOOK), 0).withLocked("EQ:A", "EQ:B").repair(HARSH, Repair.shrink());
        double share = part.shrinkFactor().orElseThrow();
        double x = part.completion().get("EQ:A", "CR:C");
        double y = part.completion().get("EQ:B", "CR:C");
        assertThat(x).isCloseTo(-0.5 - 0.4 * share, within(1e-12));
        assertThat(y).isCloseTo(-0.1 - 0.8 * share, within(1e-12));
        assertThat(x * x + y * y - 2 * RHO * x * y).isCloseTo(1 - RHO * RHO, within(1e-4));
    }

    @Test
    void repairOfAPossibleScenarioIsItsStress() {
        Scenario mild = Scenario.none().withShift("EQ:*", "CR:*", -0.1);
        RepairResult result = STRESS.repair(mild, Repair.nearest());
        assertThat(result.moves()).isEmpty();
        assertThat(result.completion().get("EQ:A:vol", "CR:C"))
                .isCloseTo(STRESS.apply(mild).get("EQ:A:vol", "CR:C"), within(1e-9));
    }

    @Test
    void boundsOfAPatternReplaceEarlierOnesWhileExactOnesNarrow() {
        Views wide = Views.none().withBounds("EQ:B", "CR:C", 0.3, 1).withBounds("EQ:B", "CR:*", 0.1, 1);
        assertThat(Completion.of(BOOK, wide).get("EQ:B", "CR:C")).isCloseTo(0.1, within(1e-9));
        Views narrow = wide.withBounds("CR:C", "EQ:B", 0.05, 1).withBounds("EQ:B", "CR:C", -1, 1);
        assertThat(Completion.of(BOOK, narrow).get("EQ:B", "CR:C")).isCloseTo(0.05, within(1e-9));
    }
}
