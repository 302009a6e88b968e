package org.corrfill.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.corrfill.graph.CorrelationGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The distances come from R's Matrix::nearPD, and with locked or unknown entries from ADMM in NumPy. */
@EnabledIfSystemProperty(named = "corrfill.data", matches = ".+")
class RepairDataTest {
    private static final Repair NO_FLOOR = Repair.nearest().withMinEigenvalue(0);

    @ParameterizedTest
    @CsvSource({
        "higham/high02, 0.52779046, 1e-7",
        "higham/tec03, 0.03741667, 1e-7",
        "higham/bhwi01, 0.15055422, 1e-7",
        "higham/mmb13, 30.33235704, 1e-7",
        "higham/fing97, 0.04907808, 1e-7",
        "higham/tyda99r1, 1.40455072, 1e-7",
        "higham/usgs13, 0.05505106, 1e-7",
        "solvency2/flood, 0.11036760, 1e-7",
        "market/sp500_weekly_2003_2008_corr_rank_deficient, 0.00000482, 1e-7",
        "market/ecb_fx_corr_pairwise_partial, 0.440, 1e-3"
    })
    void nearestHasTheReferenceDistanceAndByDefaultReachesTheFloor(String name, double distance, double tolerance) {
        RepairData data = RepairData.read(name + ".csv");
        assertThat(NO_FLOOR.apply(data.graph, data.values).distance()).isCloseTo(distance, within(tolerance));
        double[][] matrix =
                Repair.nearest().apply(data.graph, data.values).completion().toArray();
        assertThat(Checks.smallestEigenvalue(matrix)).isBetween(1e-6, 1.01e-6);
    }

    @ParameterizedTest
    @CsvSource({"fing97, 0.04951578", "usgs13, 0.06369803"})
    void lockedBlocksKeepTheirBitsAtTheReferenceDistance(String name, double distance) {
        RepairData data = RepairData.read("higham/" + name + ".csv");
        CorrelationGraph locks = RepairData.marked("higham/" + name + "_fixed_pattern.csv");
        RepairResult result = NO_FLOOR.withLocked(locks).apply(data.graph, data.values);
        assertThat(result.distance()).isCloseTo(distance, within(1e-7));
        assertThat(result.moves()).noneMatch(move -> locks.pairIndex(move.a(), move.b()) >= 0);
    }

    @Test
    void threeThousandBanksHaveTheReferenceDistance() {
        RepairData data = RepairData.banks();
        assertThat(NO_FLOOR.apply(data.graph, data.values).distance()).isCloseTo(29.056313, within(1e-6));
    }
}
