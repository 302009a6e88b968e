package org.corrfill.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;

class StressTest {
    private static final Completion BASE = Completion.of(PartialCorrelation.builder()
            .set("A", "B", 0.5)
            .set("B", "C", 0.6)
            .set("C", "D", 0.7)
            .variable("E")
            .build());
    private static final Stress STRESS = Stress.of(BASE, 0);

    @Test
    void othersKeepTheirRegressionsOnTheChangedPair() {
        Completion stressed = STRESS.apply(entry("B", "A", 0.9));
        assertThat(stressed.variables()).isEqualTo(BASE.variables());
        assertThat(stressed.get("A", "B")).isEqualTo(0.9);
        assertThat(stressed.get("A", "D")).isCloseTo(0.9 * 0.6 * 0.7, within(1e-9));
        List<Move> moves = STRESS.largestMoves(stressed, 2);
        assertThat(moves).extracting(move -> move.a() + move.b()).containsExactly("AC", "AD");
        assertThat(moves.get(0).from()).isEqualTo(BASE.get("A", "C"));
        assertThat(STRESS.largestMoves(stressed, 0)).isEmpty();
    }

    @Test
    void lockedEntryKeepsItsBitsEvenIfItWasCompleted() {
        Completion stressed = STRESS.withLocked(entry("A", "C", 0).graph()).apply(entry("A", "B", 0.9));
        assertThat(stressed.get("A", "C")).isEqualTo(BASE.get("A", "C"));
    }

    @Test
    void boundsHoldTheEntriesThatFollow() {
        Stress bounded = STRESS.withViews(Views.none().withBounds("A", "C", -1, 0.4));
        assertThat(bounded.apply(entry("A", "B", 0.9)).get("A", "C")).isCloseTo(0.4, within(1e-9));
    }

    @Test
    void noChangeGivesTheBase() {
        assertThat(STRESS.largestMoves(STRESS.apply(PartialCorrelation.builder().build()), 10))
                .isEmpty();
    }

    @Test
    void senselessChangesAreRefusedByName() {
        PartialCorrelation stranger = entry("A", "Z", 0.1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> STRESS.apply(stranger))
                .withMessageContaining("Z is changed");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> STRESS.withLocked(stranger.graph()))
                .withMessageContaining("Z is locked");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> STRESS.apply(Scenario.none().withShift("Z*", "*", 0.1)))
                .withMessageContaining("Z*");
        assertThatIllegalArgumentException().isThrownBy(() -> Scenario.none().withScale("A", "B", Double.NaN));
    }

    private static PartialCorrelation entry(String a, String b, double value) {
        return PartialCorrelation.builder().set(a, b, value).build();
    }
}
