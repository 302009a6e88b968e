package org.corrfill.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import net.finmath.montecarlo.BrownianMotion;
import net.finmath.montecarlo.BrownianMotionFromMersenneRandomNumbers;
import net.finmath.montecarlo.CorrelatedBrownianMotion;
import net.finmath.time.TimeDiscretizationFromArray;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.corrfill.completion.Completion;
import org.corrfill.formats.CorrelationTable;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;

/** A real client: finmath-lib simulates from the Cholesky factor. */
class FinmathTest {
    private static final int PATHS = 200_000;
    private static final double STEP = 0.25;
    private static final PartialCorrelation MODEL =
            CorrelationTable.read(Path.of("examples/cross-currency.csv")).correlation();

    @Test
    void incrementsHaveTheCompletedCorrelations() {
        assertSimulates(Completion.of(MODEL));
    }

    @Test
    void incrementsOfASingularCompletionHaveItsCorrelationsToo() {
        Completion pegged = Completion.of(
                MODEL.toBuilder().set("X", "peg", 1).set("peg", "vPeg", 0.5).build());
        assertThat(pegged.isSingular()).isTrue();
        assertSimulates(pegged);
    }

    /** To four standard errors: (1 − ρ²) / √paths for a correlation, and √(2 / paths) for a relative variance. */
    private static void assertSimulates(Completion full) {
        int n = full.variables().size();
        BrownianMotion independent =
                new BrownianMotionFromMersenneRandomNumbers(new TimeDiscretizationFromArray(0.0, 1, STEP), n, PATHS, 1);
        BrownianMotion motion = new CorrelatedBrownianMotion(independent, full.choleskyFactor());
        for (int i = 0; i < n; i++) {
            assertThat(motion.getBrownianIncrement(0, i).getVariance() / STEP)
                    .isCloseTo(1, within(4 * Math.sqrt(2.0 / PATHS)));
            for (int j = 0; j < i; j++) {
                double sampled = new PearsonsCorrelation()
                        .correlation(
                                motion.getBrownianIncrement(0, i).getRealizations(),
                                motion.getBrownianIncrement(0, j).getRealizations());
                double rho = full.get(i, j);
                assertThat(sampled).isCloseTo(rho, within(4 * (1 - rho * rho) / Math.sqrt(PATHS) + 1e-12));
            }
        }
    }
}
