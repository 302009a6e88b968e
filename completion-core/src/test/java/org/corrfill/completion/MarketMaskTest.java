package org.corrfill.completion;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarketMaskTest {
    @ParameterizedTest
    @CsvSource({
        "ecb_fx_corr_2019_on, 0.1",
        "ecb_fx_corr_2019_on, 0.3",
        "ecb_fx_corr_2019_on, 0.6",
        "ecb_fx_corr_2019_on, 0.9",
        "sp500_daily_2003_2008_corr, 0.006",
        "sp500_daily_2003_2008_corr, 0.02",
        "sp500_daily_2003_2008_corr, 0.2",
        "sp500_daily_2003_2008_corr, 0.7",
        "sp500_daily_2003_2008_corr, 0.99"
    })
    void randomMasksOfRealMatricesAreCompleted(String name, double share) throws IOException {
        String data = System.getProperty("corrfill.data", "");
        assumeFalse(data.isEmpty());
        double[][] matrix = Files.readAllLines(Path.of(data, "market", name + ".csv")).stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(","))
                        .skip(1)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
        Random random = new Random(1);
        PartialCorrelation known = Patterns.mask(matrix, (i, j) -> random.nextDouble() < share);
        Checks.assertOptimal(known, Completion.of(known), 1e-10);
    }
}
