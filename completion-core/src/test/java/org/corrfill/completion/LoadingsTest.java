package org.corrfill.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import org.corrfill.completion.Loadings.Rows;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Spectrum;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LoadingsTest {
    private static final double[] BY_GAP = {1, 0.7692, 0.6145, 0.5108, 0.4413};
    private static final double[][] TENORS = matrix(5, (i, j) -> BY_GAP[i - j]);

    /** Both figures are from SciPy. */
    @Test
    void twoFactorsOfFiveTenorsBeatPrincipalComponents() {
        assertThat(fit(TENORS, 2, Rows.UNIT).distance()).isCloseTo(0.667642, within(5e-7));
        assertThat(distance(TENORS, rescaledComponents(TENORS, 2))).isCloseTo(0.733464, within(5e-7));
    }

    /** Higham, Computing the nearest correlation matrix (2002), section 4. Its answer has rank 2. */
    @Test
    void enoughFactorsOfAnInvalidMatrixGiveTheNearestValidOne() {
        double[][] invalid = {{1, 1, 0}, {1, 1, 1}, {0, 1, 1}};
        for (int rank = 2; rank <= 3; rank++) {
            double[][] x = fit(invalid, rank, Rows.UNIT).toArray();
            assertThat(Dense.dot(x[0], x[1])).isCloseTo(0.7607, within(5e-5));
            assertThat(Dense.dot(x[0], x[2])).isCloseTo(0.1573, within(5e-5));
        }
    }

    /** Welch's bound, which tight frames reach. The principal components miss most variables here. */
    @Test
    void independentVariablesSpreadEvenly() {
        for (int rank = 1; rank <= 7; rank++) {
            assertThat(fit(matrix(7, (i, j) -> 0), rank, Rows.UNIT).distance())
                    .isCloseTo(Math.sqrt(49.0 / rank - 7), within(1e-9));
        }
        assertThat(fit(matrix(7, (i, j) -> 0), 2, Rows.SPECIFIC).distance()).isLessThan(1e-9);
    }

    /** In a plane, any two right angles are nearest to four independent variables. */
    @Test
    void fitsThatAreEquallyNearAreReported() {
        assertThat(fit(matrix(4, (i, j) -> 0), 2, Rows.UNIT).ambiguity()).isGreaterThan(0.1);
        assertThat(fit(TENORS, 2, Rows.UNIT).ambiguity()).isLessThan(1e-6);
    }

    @Test
    void almostEnoughFactorsWithSpecificVariancesNeedFewIterations() {
        double[][] a = Patterns.matrix(new Random(1), 40, 200);
        SolverOptions few = SolverOptions.defaults().withIterationLimit(150);
        Loadings many = Loadings.of(Completion.of(PartialCorrelation.of(a)), 29, Rows.SPECIFIC, few);
        assertStationary(a, many.toArray(), Rows.SPECIFIC);
    }

    @Test
    void aOneFactorModelIsRecovered() {
        double[] beta = {0.9, -0.5, 0.3, 1, 0, 0.7};
        Loadings one = fit(matrix(6, (i, j) -> beta[i] * beta[j]), 1, Rows.SPECIFIC);
        for (int i = 0; i < beta.length; i++) {
            assertThat(one.toArray()[i][0]).isCloseTo(beta[i], within(1e-8));
            assertThat(one.specificVariances()[i]).isCloseTo(1 - beta[i] * beta[i], within(1e-8));
        }
    }

    /** An exact fit would need a first loading of √(0.8 × 0.8 / 0.4). */
    @Test
    void aRowThatWantsToBeLongerStopsAtOne() {
        double[][] heywood = matrix(3, (i, j) -> j == 0 ? 0.8 : 0.4);
        Loadings one = fit(heywood, 1, Rows.SPECIFIC);
        assertThat(one.specificVariances()[0]).isBetween(0.0, 1e-12);
        assertStationary(heywood, one.toArray(), Rows.SPECIFIC);
    }

    @Test
    void oneFactorWithUnitRowsIsTheBestChoiceOfSigns() {
        Random random = new Random(3);
        for (int trial = 0; trial < 10; trial++) {
            double[][] a = matrix(8, (i, j) -> random.nextDouble(-1, 1));
            double best = Double.POSITIVE_INFINITY;
            for (int signs = 0; signs < 128; signs++) {
                int bits = signs;
                double[][] x = new double[8][];
                Arrays.setAll(x, i -> new double[] {1 - 2 * (bits >> i & 1)});
                best = Math.min(best, distance(a, x));
            }
            assertThat(fit(a, 1, Rows.UNIT).distance()).isCloseTo(best, within(1e-12));
        }
    }

    @ParameterizedTest
    @EnumSource
    void anyMatrixGivesStationaryLoadingsInTheFixedForm(Rows rows) {
        Random random = new Random(5);
        for (int trial = 0; trial < 30; trial++) {
            int n = 2 + random.nextInt(11);
            int rank = 1 + random.nextInt(n);
            double decay = random.nextDouble(0.01, 0.4);
            double[][] a = trial % 2 == 0
                    ? matrix(n, (i, j) -> random.nextDouble(-1, 1))
                    : matrix(n, (i, j) -> Math.exp(-decay * (i - j)));
            Loadings loadings = fit(a, rank, rows);
            double[][] x = loadings.toArray();
            assertStationary(a, x, rows);
            assertFixedForm(x);
            assertThat(loadings.distance())
                    .isCloseTo(distance(a, x), within(1e-12))
                    .isLessThanOrEqualTo(distance(a, rescaledComponents(a, rank)) + 1e-12);
            assertThat(fit(a, rank, rows).toArray()).isDeepEqualTo(x);
        }
    }

    @Test
    void aColumnWhoseSumIsZeroStartsPositive() {
        double[][] x = fit(TENORS, 2, Rows.UNIT).toArray();
        assertThat(x[0][1]).isPositive().isCloseTo(-x[4][1], within(1e-8));
    }

    @Test
    void aPartialInputIsCompletedAndOnlyKnownEntriesCountForTheLargestError() {
        PartialCorrelation chain = PartialCorrelation.builder()
                .set("A", "B", 0.8)
                .set("B", "C", 0.5)
                .build();
        Loadings one = ofEntries(chain, 1, Rows.UNIT);
        assertThat(one.toArray()).isDeepEqualTo(new double[][] {{1}, {1}, {1}});
        assertThat(one.distance()).isCloseTo(Math.sqrt(2 * (0.04 + 0.25 + 0.36)), within(1e-14));
        assertThat(one.largestError()).isEqualTo(0.5);
        assertThat(one.worstPair()).containsExactly("B", "C");
        assertThat(one.specificVariances()).containsOnly(0);
        assertThat(Loadings.of(Completion.of(chain), 2, Rows.UNIT).toArray())
                .isDeepEqualTo(ofEntries(chain, 2, Rows.UNIT).toArray());
    }

    @ParameterizedTest
    @EnumSource
    void aLoneVariableIsItsOwnFactor(Rows rows) {
        Loadings one = fit(new double[][] {{1}}, 1, rows);
        assertThat(one.toArray()).isDeepEqualTo(new double[][] {{1}});
        assertThat(one.worstPair()).isEmpty();
    }

    @Test
    void badArgumentsAreRefusedByName() {
        for (int rank : new int[] {-1, 0, 6}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> fit(TENORS, rank, Rows.UNIT))
                    .withMessageContaining("variables, 5, but is " + rank);
        }
        CorrelationGraph pair =
                PartialCorrelation.builder().set("A", "B", 0).build().graph();
        for (double value : new double[] {Double.NaN, 1e9}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Loadings.of(pair, new double[] {value}, 1, Rows.UNIT, SolverOptions.defaults()))
                    .withMessageContaining("(A,B)");
        }
    }

    @Test
    void anUnconvergedFitIsNotReturned() {
        Completion full = Completion.of(PartialCorrelation.of(TENORS));
        SolverOptions hasty = SolverOptions.defaults().withIterationLimit(1);
        assertThatThrownBy(() -> Loadings.of(full, 2, Rows.UNIT, hasty)).isInstanceOf(ConvergenceException.class);
    }

    /** Each row's gradient is a multiple of the row. With specific variances, it is 0 unless the row is held at 1. */
    private static void assertStationary(double[][] a, double[][] x, Rows rows) {
        for (int i = 0; i < x.length; i++) {
            double[] gradient = new double[x[i].length];
            for (int j = 0; j < x.length; j++) {
                double error = i == j ? 0 : Dense.dot(x[i], x[j]) - a[i][j];
                for (int f = 0; f < gradient.length; f++) {
                    gradient[f] += error * x[j][f];
                }
            }
            double squared = Dense.dot(x[i], x[i]);
            assertThat(squared).isBetween(rows == Rows.UNIT ? 1 - 1e-14 : 0, 1 + 1e-15);
            double along = squared > 1 - 1e-9 ? Dense.dot(gradient, x[i]) : 0;
            double multiplier = rows == Rows.UNIT ? along : Math.min(0, along);
            for (int f = 0; f < gradient.length; f++) {
                assertThat(gradient[f]).isCloseTo(multiplier * x[i][f], within(1e-7));
            }
        }
    }

    private static void assertFixedForm(double[][] x) {
        double[][] columns = Dense.transposed(x, x[0].length);
        for (int f = 0; f < columns.length; f++) {
            assertThat(Arrays.stream(columns[f]).sum()).isGreaterThan(-1e-6 * x.length);
            for (int g = 0; g < f; g++) {
                assertThat(Dense.dot(columns[f], columns[g])).isCloseTo(0, within(1e-12));
                assertThat(Dense.dot(columns[f], columns[f])).isLessThan(Dense.dot(columns[g], columns[g]) + 1e-12);
            }
        }
    }

    private static double[][] rescaledComponents(double[][] a, int rank) {
        int n = a.length;
        Spectrum spectrum = new Spectrum(a);
        double[][] x = new double[n][rank];
        for (int i = 0; i < n; i++) {
            double[] row = x[i];
            for (int f = 0; f < rank; f++) {
                row[f] = Math.sqrt(Math.max(0, spectrum.values()[n - 1 - f])) * spectrum.vectors()[n - 1 - f][i];
            }
            double length = Math.sqrt(Dense.dot(row, row));
            Arrays.setAll(row, f -> row[f] / length);
        }
        return x;
    }

    private static double distance(double[][] a, double[][] x) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < a.length; j++) {
                sum += i == j ? 0 : Math.pow(Dense.dot(x[i], x[j]) - a[i][j], 2);
            }
        }
        return Math.sqrt(sum);
    }

    private static Loadings fit(double[][] matrix, int rank, Rows rows) {
        return ofEntries(PartialCorrelation.of(matrix), rank, rows);
    }

    private static Loadings ofEntries(PartialCorrelation known, int rank, Rows rows) {
        return Loadings.of(known.graph(), known.values(), rank, rows, SolverOptions.defaults());
    }

    /** From the entries below the diagonal. */
    private static double[][] matrix(int n, ToDoubleBiFunction<Integer, Integer> entry) {
        double[][] matrix = new double[n][n];
        for (int i = 0; i < n; i++) {
            matrix[i][i] = 1;
            for (int j = 0; j < i; j++) {
                matrix[i][j] = entry.applyAsDouble(i, j);
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }
}
