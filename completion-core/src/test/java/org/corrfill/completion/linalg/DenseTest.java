package org.corrfill.completion.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Products have the bits of the textbook loop, however they are tiled and whichever thread takes a tile. */
class DenseTest {
    @ParameterizedTest
    @CsvSource({
        "0,3,2",
        "3,0,2",
        "3,2,0",
        "1,1,1",
        "2,3,5",
        "7,8,9",
        "9,97,17",
        "101,200,131",
        "19,40,1031",
        "9,99,2051"
    })
    void productIsThatOfThePlainLoop(int rows, int depth, int width) {
        Random random = new Random(rows);
        double[][] left = random(random, rows, depth);
        double[][] right = random(random, depth, width);
        assertThat(Arrays.deepEquals(Dense.product(left, right, width), plain(left, right, width)))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 8, 31, 205})
    void zerosAtTheEndsOfRowsChangeNothing(int n) {
        Random random = new Random(n);
        double[][] left = random(random, n, n);
        for (int i = 0; i < n; i++) {
            Arrays.fill(left[i], 0, Math.max(0, i - random.nextInt(20)), 0);
            Arrays.fill(left[i], Math.min(n, i + random.nextInt(20)), n, 0);
        }
        double[][] right = random(random, n, n);
        assertThat(Arrays.deepEquals(Dense.product(left, right, n), plain(left, right, n)))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({"1,1", "2,3", "3,4", "17,5", "100,101", "513,10", "531,14", "1030,4"})
    void symmetricProductIsTheWholeProduct(int n, int depth) {
        double[][] left = random(new Random(n), n, depth);
        double[][] right = Dense.transposed(left, depth);
        assertThat(Arrays.deepEquals(Dense.symmetricProduct(left, right), plain(left, right, n)))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({"0,2", "1,1", "7,9", "8,3", "25,257", "700,601"})
    void transposeSwapsTheIndices(int rows, int width) {
        double[][] matrix = random(new Random(rows), rows, width);
        double[][] expected = new double[width][rows];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < width; j++) {
                expected[j][i] = matrix[i][j];
            }
        }
        assertThat(Arrays.deepEquals(Dense.transposed(matrix, width), expected)).isTrue();
    }

    static double[][] random(Random random, int rows, int columns) {
        double[][] matrix = new double[rows][];
        Arrays.setAll(matrix, i -> random.doubles(columns, -1, 1).toArray());
        return matrix;
    }

    static double[][] plain(double[][] left, double[][] right, int width) {
        double[][] result = new double[left.length][width];
        for (int i = 0; i < left.length; i++) {
            for (int k = 0; k < right.length; k++) {
                for (int j = 0; j < width; j++) {
                    result[i][j] += left[i][k] * right[k][j];
                }
            }
        }
        return result;
    }
}
