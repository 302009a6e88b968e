package org.corrfill.completion.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoughProductsTest {
    /** Each series meets itself and its opposite, which gives the largest sums of either sign. */
    @ParameterizedTest
    @CsvSource({"1, 30", "2, 250", "7, 2500", "8, 20000"})
    void theyAreFarWithinAStandardErrorOfTheExactOnes(int count, int rows) {
        Random random = new Random(rows);
        Scaled[] all = new Scaled[2 * count];
        for (int a = 0; a < count; a++) {
            double[] levels = new double[rows];
            Arrays.setAll(levels, t -> t == 0 ? 0 : levels[t - 1] + Math.pow(random.nextGaussian(), 3));
            all[a] = scaled(levels);
            all[count + a] = scaled(Arrays.stream(levels).map(x -> -x).toArray());
        }

        double[][] rough = new RoughProducts(all, rows + 1).with(Arrays.copyOf(all, count));

        for (int a = 0; a < count; a++) {
            for (int b = 0; b < all.length; b++) {
                double[] x = all[a].values();
                double[] y = all[b].values();
                double exact = IntStream.rangeClosed(0, rows)
                        .mapToDouble(t -> x[t] * y[t])
                        .sum();
                assertThat(rough[a][b]).isCloseTo(exact, within((b % count == a ? 0.5 : 0.1) * Math.sqrt(rows)));
            }
        }
    }

    private static Scaled scaled(double[] levels) {
        return Scaled.of(new Series(levels, ChangeKind.DIFFERENCE, true), 0);
    }
}
