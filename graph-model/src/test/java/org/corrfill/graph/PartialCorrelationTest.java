package org.corrfill.graph;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartialCorrelationTest {
    private static final List<String> AB = List.of("a", "b");

    private final PartialCorrelation.Builder builder = PartialCorrelation.builder();

    @Test
    void anArrayNeedBeSymmetricWithAUnitDiagonalOnlyUpToNoise() {
        double[][] noisy = {
            {Math.nextDown(1.0), 0.3, Math.nextUp(1.0)}, {Math.nextUp(0.3), 1, 0.3}, {1, 0.3, Math.nextUp(1.0)}
        };
        assertThat(PartialCorrelation.of(noisy).values()).containsExactly(0.3, 1, 0.3);
        double[][] small = {{0x4p-46, 0x1p-46}, {Math.nextUp(0x1p-46), 0x1p-46}};
        assertThat(PartialCovariance.of(List.of("a", "b"), small).scaledValues())
                .containsExactly(0.5);
        small[1][0] *= 1.1;
        assertThatThrownBy(() -> PartialCovariance.of(List.of("a", "b"), small))
                .isInstanceOf(InvalidEntryException.class);
    }

    @Test
    void variablesAndPairsKeepTheOrderOfFirstMention() {
        PartialCorrelation known = builder.set("z", "m", 0.3)
                .variable("alone")
                .set("a", "z", 0.1)
                .variable("m")
                .set("m", "z", 0.3)
                .set("m", "a", 0.2)
                .build();
        assertThat(known.variables()).containsExactly("z", "m", "alone", "a");
        assertThat(known.values()).containsExactly(0.3, 0.1, 0.2);
        assertThat(known.toBuilder().build()).isEqualTo(known).hasSameHashCodeAs(known);
    }

    @Test
    void knownZeroIsNotAnUnknown() {
        PartialCorrelation known = builder.set("a", "b", 0).variable("c").build();
        assertThat(known.get("b", "a")).hasValue(0);
        assertThat(known.get("a", "c")).isEmpty();
        assertThat(known.get("c", "c")).hasValue(1);
    }

    @Test
    void perfectCorrelationsAndAUnitSelfPairAreAccepted() {
        PartialCorrelation known =
                builder.set("a", "b", 1).set("a", "c", -1).set("d", "d", 1).build();
        assertThat(known.variables()).containsExactly("a", "b", "c", "d");
        assertThat(known.values()).containsExactly(1, -1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {NaN, 1.0000000000000002, -1.5, Double.POSITIVE_INFINITY})
    void valueThatIsNoCorrelationIsRejectedByName(double value) {
        assertRejected(() -> builder.set("a", "b", value), "a", "b", value);
        assertRejected(() -> PartialCorrelation.of(Patterns.of("a-b"), new double[] {value}), "a", "b", value);
    }

    @Test
    void selfPairOtherThanOneIsRejectedByName() {
        assertRejected(() -> builder.set("a", "a", 0.5), "a", "a", 0.5);
    }

    @Test
    void secondValueForAPairIsRejectedWithBothValues() {
        builder.set("a", "b", 0.5);
        assertRejected(() -> builder.set("b", "a", 0.6), "b", "a", 0.6);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.set("a", "b", 0.6))
                .withMessageContainingAll("0.5", "0.6");
    }

    @Test
    void rejectedEntryLeavesTheBuilderAsItWas() {
        PartialCorrelation before = builder.set("a", "b", 0.5).build();
        assertThatIllegalArgumentException().isThrownBy(() -> builder.set("a", "b", 0.6));
        assertThatIllegalArgumentException().isThrownBy(() -> builder.set("c", "d", 2));
        assertThatIllegalArgumentException().isThrownBy(() -> builder.set("e", "e", 0.5));
        assertThatIllegalArgumentException().isThrownBy(() -> builder.set("f", "", 0.5));
        assertThat(builder.build().variables()).isEqualTo(AB);
        assertThat(builder.build()).isEqualTo(before);
    }

    @Property(tries = 50, seed = "1")
    void repeatedPairsAreRecognisedInAnyOrder(@ForAll long seed) {
        Random random = new Random(seed);
        PartialCorrelation.Builder pairs = PartialCorrelation.builder();
        Map<Set<String>, Double> expected = new LinkedHashMap<>();
        int n = 2 + random.nextInt(60);
        for (int step = 0; step < 1000; step++) {
            String a = "v" + random.nextInt(n);
            String b = "v" + random.nextInt(n);
            if (!a.equals(b)) {
                pairs.set(a, b, expected.computeIfAbsent(Set.of(a, b), pair -> random.nextDouble()));
            }
        }
        assertThat(pairs.build().values()).containsExactly(expected.values().toArray(Double[]::new));
    }

    @Test
    void builtValueIsUntouchedByItsBuilderAndByItsArrays() {
        PartialCorrelation known = builder.set("a", "b", 0.5).build();
        assertThat(builder.set("b", "c", 0.1).build().variables()).containsExactly("a", "b", "c");
        known.values()[0] = 0;
        assertThat(known.variables()).isEqualTo(AB);
        assertThat(known.graph().contains("c")).isFalse();
        assertThat(known.values()).containsExactly(0.5);
    }

    @Test
    void unknownVariableIsNamed() {
        PartialCorrelation known = builder.set("a", "b", 0.5).build();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> known.get("a", "CHF"))
                .withMessageContaining("CHF");
    }

    @Test
    void matrixGivesItsPairsFromEitherSideOfTheDiagonal() {
        PartialCorrelation known = PartialCorrelation.of(new double[][] {
            {1, 0.5, NaN, NaN},
            {0.5, NaN, 0, NaN},
            {-0.2, NaN, 1, NaN},
            {NaN, NaN, NaN, 1}
        });
        assertThat(known)
                .isEqualTo(builder.set("V1", "V2", 0.5)
                        .set("V1", "V3", -0.2)
                        .set("V2", "V3", 0)
                        .variable("V4")
                        .build());
    }

    @Test
    void faultyMatrixEntriesAreRejectedByName() {
        assertRejected(() -> PartialCorrelation.of(AB, new double[][] {{1, 0.5}, {0.6, 1}}), "b", "a", 0.6);
        assertRejected(() -> PartialCorrelation.of(AB, new double[][] {{1, NaN}, {1.2, 1}}), "a", "b", 1.2);
        assertRejected(() -> PartialCorrelation.of(AB, new double[][] {{1, 0}, {0, 0.9}}), "b", "b", 0.9);
    }

    @Test
    void inputOfTheWrongShapeIsRejected() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PartialCorrelation.of(AB, new double[][] {{1, 0}, {0}}))
                .withMessageContaining("row of b has 1 entries");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PartialCorrelation.of(AB, new double[][] {{1}}))
                .withMessageContaining("2 variables, but 1 rows");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PartialCorrelation.of(List.of("a", "a"), new double[][] {{1, 0}, {0, 1}}))
                .withMessageContaining("a is named twice");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PartialCorrelation.of(Patterns.of("a-b"), new double[2]))
                .withMessageContaining("1 known pairs, but 2 values");
    }

    static void assertRejected(Runnable call, String a, String b, double value) {
        assertThatExceptionOfType(InvalidEntryException.class)
                .isThrownBy(call::run)
                .withMessageStartingWith("(" + a + "," + b + ") = " + value)
                .satisfies(e -> assertThat(e.variables()).containsExactly(a, b))
                .satisfies(e -> assertThat(Double.compare(e.value(), value)).isZero());
    }
}
