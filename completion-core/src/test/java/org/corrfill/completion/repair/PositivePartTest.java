package org.corrfill.completion.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.corrfill.completion.Checks;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Entries;
import org.corrfill.completion.linalg.Spectrum;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The diagonal decides whether the positive or the negative eigenvalues are fewer. */
class PositivePartTest {
    private static final int N = 30;

    /** The diagonal, and two pairs. */
    private static final Entries ENTRIES = new Entries(
            N,
            IntStream.concat(IntStream.range(0, N), IntStream.of(0, 3)).toArray(),
            IntStream.concat(IntStream.range(0, N), IntStream.of(7, 7)).toArray());

    private final Random random = new Random(1);

    @ParameterizedTest
    @ValueSource(doubles = {-1, 1})
    void boundOnAFirstOrderStepLiesBetweenItsErrorAndItsSquareOverTheGap(double diagonal) {
        for (int trial = 0; trial < 20; trial++) {
            double[][] matrix = matrix(diagonal);
            PositivePart part = part(matrix);
            double size = part.gap / 100;
            double[] step = random.doubles(ENTRIES.size(), -size, size).toArray();
            double[][] moved = ENTRIES.addTo(Dense.copy(matrix), 1, step);
            PositivePart.Derivative derivative = part.new Derivative(ENTRIES);

            double error = Checks.distance(derivative.matrixAfter(step, Dense.copy(moved), 1), projection(moved));

            assertThat(error).isLessThan(ENTRIES.dot(step, step));
            assertThat(derivative.matrixAfter(step, Dense.copy(moved), error)).isNull();
            assertThat(derivative.matrixAfter(step, Dense.copy(moved), ENTRIES.dot(step, step) / part.gap))
                    .isNotNull();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, 1})
    void derivativeAndBendsAgreeWithFiniteDifferences(double diagonal) {
        double[][] matrix = matrix(diagonal);
        Spectrum spectrum = new Spectrum(matrix);
        double[] bends = new OwnEffects(spectrum.values(), spectrum.vectors(), ENTRIES).bends;
        double[] here = ENTRIES.read(projection(matrix));
        double h = 1e-4;
        for (int e = 0; e < ENTRIES.size(); e++) {
            double[] unit = new double[ENTRIES.size()];
            unit[e] = 1;
            double[] up = ENTRIES.read(projection(ENTRIES.addTo(Dense.copy(matrix), h, unit)));
            double[] down = ENTRIES.read(projection(ENTRIES.addTo(Dense.copy(matrix), -h, unit)));
            double[] slopes = Arrays.stream(Dense.plus(up, -1, down))
                    .map(x -> x / (2 * h))
                    .toArray();

            assertThat(part(matrix).new Derivative(ENTRIES).times(unit)).containsExactly(slopes, within(1e-7));
            if (e < N) {
                double bend = (up[e] - 2 * here[e] + down[e]) / (2 * h * h) / slopes[e];
                assertThat(bends[e]).isCloseTo(bend, within(bend / 50));
            }
        }
    }

    private double[][] matrix(double diagonal) {
        double[][] matrix = new double[N][N];
        for (int i = 0; i < N; i++) {
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = i == j ? diagonal : random.nextDouble(-1, 1);
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }

    private static PositivePart part(double[][] matrix) {
        Spectrum spectrum = new Spectrum(matrix);
        return new PositivePart(spectrum.values(), spectrum.vectors());
    }

    private static double[][] projection(double[][] matrix) {
        Spectrum spectrum = new Spectrum(matrix);
        double[][] result = new double[N][N];
        Dense.addOuter(
                result,
                Arrays.stream(spectrum.values()).map(x -> Math.max(0, x)).toArray(),
                spectrum.vectors());
        return result;
    }
}
