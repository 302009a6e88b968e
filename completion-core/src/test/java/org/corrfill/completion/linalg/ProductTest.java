package org.corrfill.completion.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProductTest {
    private final Random random = new Random(1);

    @Test
    void everyEntryHasTheBitsOfItsTermsAddedInOrder() {
        for (int trial = 0; trial < 40; trial++) {
            boolean lower = trial % 2 == 0;
            int rows = 1 + random.nextInt(120);
            int from = random.nextInt(trial % 8 < 2 ? 600 : 20);
            int to = from + (lower ? rows : random.nextInt(trial % 8 < 2 ? 600 : 70));
            double[][] right = numbers(random.nextInt(210), to);
            double[][] left = numbers(rows, right.length);
            double[][] target = IntStream.range(0, rows)
                    .mapToObj(i -> numbers(1, lower ? from + i + 1 : to)[0])
                    .toArray(double[][]::new);
            double[][] expected = Dense.copy(target);
            for (int i = 0; i < rows; i++) {
                for (int s = 0; s < right.length; s++) {
                    left[i][s] *= trial % 3 == 0 && s < i ? 0 : 1;
                    for (int j = from; j < expected[i].length; j++) {
                        expected[i][j] += left[i][s] * right[s][j];
                    }
                }
            }
            if (lower) {
                Product.addLower(target, left, right, from);
            } else {
                Product.add(target, left, right, from, to);
            }
            assertThat(target).as("trial %d", trial).isDeepEqualTo(expected);
        }
    }

    private double[][] numbers(int rows, int columns) {
        return IntStream.range(0, rows)
                .mapToObj(i -> random.doubles(columns, -1, 1).toArray())
                .toArray(double[][]::new);
    }
}
