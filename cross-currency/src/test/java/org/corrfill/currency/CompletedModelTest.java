package org.corrfill.currency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.corrfill.currency.Calibration.E;
import static org.corrfill.currency.Calibration.E_VE;
import static org.corrfill.currency.Calibration.USD;
import static org.corrfill.currency.Calibration.VE;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.corrfill.completion.ConflictException;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;
import org.ojalgo.matrix.MatrixR064;
import org.ojalgo.matrix.store.RawStore;

/** The closed forms are those of Dreyer, Köhler and Streuer, "Completing correlation matrices". */
class CompletedModelTest {
    /** A closed form is a product of at most four numbers below 1, so a few roundings are all that can differ. */
    private static final double ROUNDING = 1e-15;

    private static final Calibration[] FIVE = {
        USD,
        new Calibration("GBP", 0.17, -0.37, 0.71, -0.19, 0.11),
        new Calibration("JPY", -0.43, 0.53, 0.31, -0.29, -0.47),
        new Calibration("CHF", 0.07, 0.59, 0.83, 0.23, 0.37),
        new Calibration("CNH", -0.67, -0.05, -0.11, 0.43, -0.17)
    };

    @Test
    void oneForeignCurrencyGivesThePapersNineClosedForms() {
        assertNineClosedForms(Calibration.builder(USD).build().complete(), USD);
    }

    @Test
    void furtherCurrenciesLeaveEachOnesClosedFormsAsTheyAre() {
        CompletedModel full = Calibration.builder(FIVE).build().complete();
        for (Calibration currency : FIVE) {
            assertNineClosedForms(full, currency);
        }
    }

    @Test
    void currenciesAreIndependentGivenTheDomesticRate() {
        CompletedModel full = Calibration.builder(FIVE).build().complete();
        for (int i = 0; i < FIVE.length; i++) {
            for (int j = 0; j < i; j++) {
                assertLinkedThroughDomesticRate(full, FIVE[i], FIVE[j]);
            }
        }
    }

    @Test
    void fiveCurrenciesKeepKnownEntriesAndHaveAnInverseOfZeroAtTheOthers() {
        CompletedModel full = Calibration.builder(FIVE).build().complete();
        PartialCorrelation known = full.model().known();
        List<Factor> factors = full.model().factors();
        double[][] matrix = full.toArray();
        MatrixR064 inverse = MatrixR064.FACTORY.copy(RawStore.wrap(matrix)).invert();
        assertThat(matrix).hasDimensions(22, 22);
        for (int i = 0; i < 22; i++) {
            for (int j = 0; j < 22; j++) {
                OptionalDouble given =
                        known.get(factors.get(i).label(), factors.get(j).label());
                if (given.isPresent()) {
                    assertThat(matrix[i][j]).isEqualTo(given.getAsDouble());
                } else {
                    assertThat(inverse.doubleValue(i, j)).isCloseTo(0, within(1e-13));
                }
                assertClose(full.get(factors.get(i), factors.get(j)), matrix[i][j]);
            }
        }
        assertThat(full.completion().isSingular()).isFalse();
        assertThat(full.completion().logDeterminant()).isCloseTo(logDeterminant(FIVE), within(1e-13));
    }

    @Test
    void tenThousandCurrenciesNeedNoDenseMatrix() {
        Calibration[] many = IntStream.range(0, 10_000)
                .mapToObj(i -> new Calibration("C" + i, -0.2, -0.4, 0.6 * Math.sin(i), 0.3 * Math.cos(i), 0.1))
                .toArray(Calibration[]::new);
        CompletedModel full = Calibration.builder(many).build().complete();
        assertLinkedThroughDomesticRate(full, many[1], many[9_999]);
        assertThat(full.completion().logDeterminant()).isCloseTo(logDeterminant(many), within(1e-8));
    }

    @Test
    void domesticCurrencyAloneIsAModel() {
        assertThat(Calibration.builder().build().complete().toArray())
                .isDeepEqualTo(new double[][] {{1, E_VE}, {E_VE, 1}});
    }

    @Test
    void rateThatIsPeggedToTheDomesticOneGivesASingularResult() {
        Calibration pegged = new Calibration("DKK", -0.2, -0.4, 1, 0.3, 0.3);
        CompletedModel full = Calibration.builder(USD, pegged).build().complete();
        assertThat(full.completion().isSingular()).isTrue();
        assertNineClosedForms(full, pegged);
        assertLinkedThroughDomesticRate(full, USD, pegged);
    }

    @Test
    void furtherPairIsKeptAndPassedOnToTheVolatilities() {
        Calibration gbp = FIVE[1];
        CompletedModel full =
                Calibration.builder(USD, gbp).set(USD.x(), gbp.x(), 0.5).build().complete();
        assertThat(full.get(gbp.x(), USD.x())).isEqualTo(0.5);
        assertClose(full.get(gbp.vx(), USD.vx()), gbp.xVx() * 0.5 * USD.xVx());
    }

    @Test
    void conflictNamesTheThreeFactorsOfItsCurrency() {
        CrossCurrencyModel model = Calibration.builder(USD, new Calibration("JPY", 0, 0, 0.9, 0.9, -0.9))
                .build();
        assertThatExceptionOfType(ConflictException.class)
                .isThrownBy(model::complete)
                .satisfies(e -> assertThat(e.variables()).containsExactlyInAnyOrder("IR:EUR", "IR:JPY", "FX:JPY/EUR"))
                .satisfies(e -> assertThat(e.smallestEigenvalue()).isCloseTo(-0.8, within(1e-14)));
    }

    private static void assertNineClosedForms(CompletedModel full, Calibration c) {
        assertClose(full.get(E, c.vx()), c.xVx() * c.ex());
        assertClose(full.get(c.a(), c.vx()), c.xVx() * c.ax());
        assertClose(full.get(E, c.va()), c.aVa() * c.ea());
        assertClose(full.get(c.x(), c.va()), c.aVa() * c.ax());
        assertClose(full.get(c.vx(), c.va()), c.aVa() * c.xVx() * c.ax());
        assertClose(full.get(VE, c.a()), E_VE * c.ea());
        assertClose(full.get(VE, c.va()), E_VE * c.aVa() * c.ea());
        assertClose(full.get(VE, c.x()), E_VE * c.ex());
        assertClose(full.get(VE, c.vx()), E_VE * c.xVx() * c.ex());
    }

    private static void assertLinkedThroughDomesticRate(CompletedModel full, Calibration one, Calibration other) {
        withDomesticRate(one)
                .forEach((a, ea) -> withDomesticRate(other).forEach((b, eb) -> assertClose(full.get(a, b), ea * eb)));
    }

    private static Map<Factor, Double> withDomesticRate(Calibration c) {
        return Map.of(c.a(), c.ea(), c.va(), c.aVa() * c.ea(), c.x(), c.ex(), c.vx(), c.xVx() * c.ex());
    }

    /** Every separator is one variable, so the determinant is the product of the cliques' determinants. */
    private static double logDeterminant(Calibration[] currencies) {
        return Math.log(1 - E_VE * E_VE)
                + Arrays.stream(currencies)
                        .mapToDouble(c -> (1 - c.aVa() * c.aVa()) * (1 - c.xVx() * c.xVx()) * triangle(c))
                        .map(Math::log)
                        .sum();
    }

    private static double triangle(Calibration c) {
        return 1 + 2 * c.ea() * c.ex() * c.ax() - c.ea() * c.ea() - c.ex() * c.ex() - c.ax() * c.ax();
    }

    private static void assertClose(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, within(ROUNDING));
    }
}
