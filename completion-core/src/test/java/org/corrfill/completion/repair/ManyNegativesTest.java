package org.corrfill.completion.repair;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.corrfill.completion.Checks;
import org.corrfill.completion.Repair;
import org.corrfill.completion.SolverOptions;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ojalgo.matrix.store.RawStore;

/** Full matrices in which a minority, or a majority, of the shifted eigenvalues are negative. */
class ManyNegativesTest {
    private static final double FLOOR = 1e-6;

    /** X − εI and Z = X − A + some diagonal are semidefinite, and their product is zero. */
    @ParameterizedTest
    @CsvSource({"130,0.15", "130,0.9", "310,0.1"})
    void nearestMatrixMeetsTheConditionsOfOptimalityWithinThreeSteps(int n, double noise) {
        Random random = new Random(n);
        double[][] given = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                given[i][j] = i == j ? 1 : 0.1 + random.nextDouble(-noise, noise);
                given[j][i] = given[i][j];
            }
        }
        double[][] x = Repair.nearest()
                .withOptions(SolverOptions.defaults().withIterationLimit(3))
                .apply(PartialCorrelation.of(given))
                .completion()
                .toArray();
        double[][] z = new double[n][n];
        for (int i = 0; i < n; i++) {
            x[i][i] -= FLOOR;
            double sum = 0;
            for (int j = 0; j < n; j++) {
                z[i][j] = i == j ? 0 : x[i][j] - given[i][j];
                sum += z[i][j] * x[i][j];
            }
            z[i][i] = -sum / x[i][i];
        }
        assertThat(Checks.distance(RawStore.wrap(z).multiply(RawStore.wrap(x)).toRawCopy2D(), new double[n][n]))
                .isLessThan(1e-7);
        for (int i = 0; i < n; i++) {
            z[i][i] += 1e-7;
        }
        assertThat(Checks.cholesky(x).isSPD()).isTrue();
        assertThat(Checks.cholesky(z).isSPD()).isTrue();
    }
}
