package org.corrfill.completion.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.corrfill.completion.Checks;
import org.corrfill.completion.Patterns;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojalgo.matrix.store.RawStore;

/** The sizes cover every remainder of the kernels' blocks, and both of ojAlgo's implementations. */
class KernelTest {
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 6, 7, 8, 13, 32, 33, 70, 560, 561})
    void factorAndRegressionAgreeWithOjAlgo(int n) {
        double[][] matrix = Patterns.matrix(new Random(n), n, 2 * n + 2);
        int shared = n / 2;
        double[][] lower = Checks.cholesky(matrix).getL().toRawCopy2D();
        double[][] top = Arrays.copyOf(matrix, shared);
        double[][] corner =
                Arrays.stream(top).map(row -> Arrays.copyOf(row, shared)).toArray(double[][]::new);
        double[][] weights =
                Checks.cholesky(corner).getSolution(RawStore.wrap(top)).toRawCopy2D();

        double[] packed = IntStream.range(0, n)
                .boxed()
                .flatMapToDouble(i -> Arrays.stream(matrix[i], 0, i + 1))
                .toArray();
        double[] reciprocal = new double[n];
        assertThat(PackedCholesky.factor(packed, n, reciprocal, 0)).isEqualTo(n);
        PackedCholesky.divide(packed, shared, n, reciprocal);
        for (int i = 0, at = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                double expected = i >= shared && j < shared ? weights[j][i] : lower[i][j];
                assertThat(packed[at++]).isCloseTo(expected, within(1e-13));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 7, 33, 70})
    void sumsOfRowsAgreeWithOjAlgo(int n) {
        double[][] matrix = Patterns.matrix(new Random(n), n, n);
        double[][] product = RowLoops.square(n);
        for (int i = 0; i < n; i++) {
            RowLoops.add(product[i], matrix[i], 0, matrix, n, 0, i + 1);
        }
        RowLoops.mirror(product);
        RawStore store = RawStore.wrap(matrix);
        assertThat(Checks.distance(product, store.multiply(store).toRawCopy2D()))
                .isLessThan(1e-13);
    }
}
