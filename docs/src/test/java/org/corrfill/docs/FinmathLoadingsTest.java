package org.corrfill.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import net.finmath.functions.LinearAlgebra;
import net.finmath.montecarlo.BrownianMotion;
import net.finmath.montecarlo.BrownianMotionFromMersenneRandomNumbers;
import net.finmath.montecarlo.CorrelatedBrownianMotion;
import net.finmath.time.TimeDiscretizationFromArray;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.corrfill.completion.Completion;
import org.corrfill.completion.Loadings;
import org.corrfill.formats.CorrelationTable;
import org.junit.jupiter.api.Test;

/** A real client: finmath-lib simulates from loadings, and has a factor reduction of its own. */
class FinmathLoadingsTest {
    private static final int PATHS = 100_000;
    private static final Completion TENORS =
            Completion.of(CorrelationTable.read(Path.of("examples/tenors.csv")).correlation());

    @Test
    void twoDriversGiveFiveRatesTheCorrelationsOfTheProduct() {
        assertSimulates(Loadings.of(TENORS, 2, Loadings.Rows.UNIT).toArray());
    }

    @Test
    void eachSpecificVarianceIsOneMoreDriver() {
        Loadings two = Loadings.of(TENORS, 2, Loadings.Rows.SPECIFIC);
        double[][] rows = two.toArray();
        for (int i = 0; i < rows.length; i++) {
            rows[i] = Arrays.copyOf(rows[i], two.rank() + rows.length);
            rows[i][two.rank() + i] = Math.sqrt(two.specificVariances()[i]);
        }
        assertSimulates(rows);
    }

    @Test
    void loadingsAreNearerThanFinmathsOwnReduction() {
        for (int rank = 2; rank < 5; rank++) {
            double[][] theirs = LinearAlgebra.factorReduction(TENORS.toArray(), rank);
            double squares = 0;
            for (int i = 0; i < theirs.length; i++) {
                for (int j = 0; j < theirs.length; j++) {
                    squares += Math.pow(dot(theirs[i], theirs[j]) - TENORS.get(i, j), 2);
                }
            }
            assertThat(Loadings.of(TENORS, rank, Loadings.Rows.UNIT).distance()).isLessThan(Math.sqrt(squares));
        }
    }

    /** To four standard errors: (1 − ρ²) / √paths for a correlation, and √(2 / paths) for a variance. */
    private static void assertSimulates(double[][] rows) {
        BrownianMotion drivers = new BrownianMotionFromMersenneRandomNumbers(
                new TimeDiscretizationFromArray(0.0, 1, 1.0), rows[0].length, PATHS, 1);
        BrownianMotion motion = new CorrelatedBrownianMotion(drivers, rows);
        for (int i = 0; i < rows.length; i++) {
            assertThat(motion.getBrownianIncrement(0, i).getVariance())
                    .isCloseTo(1, within(4 * Math.sqrt(2.0 / PATHS)));
            for (int j = 0; j < i; j++) {
                double sampled = new PearsonsCorrelation()
                        .correlation(
                                motion.getBrownianIncrement(0, i).getRealizations(),
                                motion.getBrownianIncrement(0, j).getRealizations());
                double rho = dot(rows[i], rows[j]);
                assertThat(sampled).isCloseTo(rho, within(4 * (1 - rho * rho) / Math.sqrt(PATHS)));
            }
        }
    }

    private static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int f = 0; f < x.length; f++) {
            sum += x[f] * y[f];
        }
        return sum;
    }
}
