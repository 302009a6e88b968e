package org.corrfill.completion.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignedCholeskyTest {
    @ParameterizedTest
    @CsvSource({"0,0", "1,1", "1,0", "7,3", "48,48", "49,48", "97,50", "150,0", "203,101", "611,611", "611,580"})
    void recoversTheFactorThatMadeTheMatrix(int n, int positives) {
        Random random = new Random(n);
        double[][] factor = factor(random, n);
        double[][] matrix = multiplied(factor, positives);
        double[][] lower = triangle(matrix);
        SignedCholesky cholesky = new SignedCholesky(lower, positives);
        assertThat(cholesky.replaced()).isZero();
        assertThat(Dense.largestDifference(lower, factor)).isLessThan(1e-13);
        double[][] solution = DenseTest.random(random, 1, n);
        double[][] found = {cholesky.solve(DenseTest.plain(solution, matrix, n)[0])};
        assertThat(Dense.largestDifference(found, solution)).isLessThan(1e-12);
    }

    @Test
    void entriesAboveTheDiagonalAreNeitherReadNorWritten() {
        double[][] factor = factor(new Random(1), 110);
        double[][] matrix = multiplied(factor, 70);
        for (int i = 0; i < matrix.length; i++) {
            Arrays.fill(matrix[i], i + 1, matrix.length, 7);
            Arrays.fill(factor[i], i + 1, matrix.length, 7);
        }
        assertThat(new SignedCholesky(matrix, 70).replaced()).isZero();
        assertThat(Dense.largestDifference(matrix, factor)).isLessThan(1e-13);
    }

    @Test
    void lostPivotIsReplacedByAShareOfWhatWasTakenFromItsRow() {
        int n = 100;
        double[][] matrix = new double[n][n];
        for (int i = 0; i < n - 2; i++) {
            matrix[i][i] = 4;
        }
        // Row 60 repeats row 0, and the last two rows are one constraint given twice.
        matrix[60][0] = 4;
        matrix[n - 2][1] = 6;
        matrix[n - 1][1] = 6;
        assertThat(new SignedCholesky(matrix, n - 2).replaced()).isEqualTo(2);
        assertThat(matrix[60][60]).isCloseTo(Math.sqrt(4e-11), within(1e-20));
        assertThat(matrix[n - 1][n - 1]).isCloseTo(Math.sqrt(9e-11), within(1e-20));
    }

    @Test
    void pivotOfTheWrongSignKeepsItsSize() {
        double[][] lower = {{1}, {3, 5}};
        assertThat(new SignedCholesky(lower, 2).replaced()).isOne();
        assertThat(lower[1][1]).isEqualTo(2);
    }

    @Test
    void interruptStopsIt() {
        double[][] matrix = multiplied(factor(new Random(1), 100), 100);
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> new SignedCholesky(matrix, 100)).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    private static double[][] factor(Random random, int n) {
        double[][] factor = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                factor[i][j] = random.nextDouble(-0.5, 0.5) / Math.sqrt(n);
            }
            factor[i][i] = random.nextDouble(1, 2);
        }
        return factor;
    }

    private static double[][] multiplied(double[][] factor, int positives) {
        int n = factor.length;
        double[][] right = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                right[j][i] = j < positives ? factor[i][j] : -factor[i][j];
            }
        }
        return DenseTest.plain(factor, right, n);
    }

    private static double[][] triangle(double[][] matrix) {
        double[][] lower = new double[matrix.length][];
        Arrays.setAll(lower, i -> Arrays.copyOf(matrix[i], i + 1));
        return lower;
    }
}
