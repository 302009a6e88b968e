package org.corrfill.graph;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.corrfill.graph.PartialCorrelationTest.assertRejected;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartialCovarianceTest {
    private final PartialCovariance chain =
            PartialCovariance.of(List.of("a", "b", "c"), new double[][] {{4, 3, NaN}, {3, 9, NaN}, {NaN, -3, 16}});

    @Test
    void correlationIsCovarianceOverBothDeviations() {
        PartialCorrelation known = chain.correlation();
        assertThat(known.get("a", "b")).hasValue(0.5);
        assertThat(known.get("b", "c")).hasValue(-0.25);
        assertThat(known.get("a", "c")).isEmpty();
    }

    @Test
    void filledAndChangedCorrelationsAreScaledBack() {
        assertThat(chain.toCovariance(new double[][] {{1, 0.5, -0.125}, {0.5, 1, -0.5}, {-0.125, -0.5, 1}}))
                .isDeepEqualTo(new double[][] {{4, 3, -1}, {3, 9, -6}, {-1, -6, 16}});
    }

    @Property(tries = 500, seed = "1")
    void knownEntriesComeBackBitForBitAtAnyScale(@ForAll long seed) {
        Random random = new Random(seed);
        double a = Math.exp(50 * random.nextGaussian());
        double b = Math.exp(50 * random.nextGaussian());
        double covariance = (2 * random.nextDouble() - 1) * a * b;
        PartialCovariance known = pair(a * a, b * b, covariance);
        double rho = known.correlation().values()[0];
        assertThat(known.toCovariance(new double[][] {{1, rho}, {rho, 1}})).isDeepEqualTo(new double[][] {
            {a * a, covariance}, {covariance, b * b}
        });
    }

    @Property(tries = 500, seed = "2")
    void peggedPairHasCorrelationOneDespiteRounding(@ForAll long seed) {
        Random random = new Random(seed);
        double a = random.nextGaussian();
        double b = random.nextGaussian();
        assertThat(pair(a * a, b * b, a * b).correlation().values()).containsExactly(Math.signum(a * b));
    }

    @ParameterizedTest
    @ValueSource(doubles = {NaN, -1e-300, -1, Double.POSITIVE_INFINITY})
    void varianceThatIsUnknownOrNegativeIsRejectedByName(double variance) {
        assertRejected(() -> pair(1, variance, 0), "b", "b", variance);
    }

    @Test
    void noiseBeyondOneIsAPegWhoseCovarianceKeepsItsBits() {
        PartialCovariance known = pair(0.0144, 0.111111111111, -0.04);
        assertThat(known.correlation().values()).containsExactly(-1);
        assertThat(known.toCovariance(new double[][] {{1, -1}, {-1, 1}})[0][1]).isEqualTo(-0.04);
        assertRejected(() -> pair(1, 1, 1 + 2e-10).correlation(), "a", "b", 1 + 2e-10);
    }

    @Test
    void constantHasOnlyZeroCovariances() {
        assertThat(pair(4, 0, 0).correlation().values()).containsExactly(0);
        assertThat(pair(4, 0, 0).toCovariance(new double[][] {{1, -1e-17}, {-1e-17, 1}}))
                .isDeepEqualTo(new double[][] {{4, 0}, {0, 0}});
        assertRejected(() -> pair(4, 0, 1e-30), "a", "b", 1e-30);
    }

    @Test
    void impossibleCovarianceIsRejectedByNameInItsOwnUnits() {
        assertRejected(() -> pair(4, 9, 9).correlation(), "a", "b", 9);
        assertRejected(() -> pair(4, 9, NaN), "a", "b", NaN);
        assertThat(pair(4, 9, 9).scaledValues()).containsExactly(1.5);
    }

    @Test
    void arraysOfTheWrongSizeAreRejected() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> chain.toCovariance(new double[3][2]))
                .withMessageContaining("3 by 3");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PartialCovariance.of(chain.graph(), new double[] {1, 1}, new double[2]))
                .withMessageContaining("2 variances");
    }

    private static PartialCovariance pair(double first, double second, double covariance) {
        return PartialCovariance.of(Patterns.of("a-b"), new double[] {first, second}, new double[] {covariance});
    }
}
