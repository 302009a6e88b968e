package org.corrfill.completion.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.RawStore;

/** The error budget is n roundings of the norm. ojAlgo gives the values, and the definition checks the vectors. */
class SpectrumTest {
    enum Kind {
        RANDOM,
        ZERO,
        IDENTITY,
        DIAGONAL,
        CONSTANT,
        REPEATED,
        CLUSTERED,
        ONE_CLUSTER,
        GEOMETRIC,
        LOW_RANK,
        GRADED_UP,
        GRADED_DOWN,
        BLOCKS,
        ARROW,
        TOEPLITZ,
        WILKINSON,
        GLUED_WILKINSON
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void eigenpairsAreAccurateAndOrthonormal(Kind kind) {
        for (int n : new int[] {40, 97, 120, 144}) {
            check(matrix(kind, n, new Random(n)));
        }
    }

    @Test
    void eigenpairsAreAccurateWhereTheWorkIsDividedIntoParts() {
        check(matrix(Kind.RANDOM, 460, new Random(1)));
    }

    @ParameterizedTest
    @ValueSource(ints = {-1000, -500, 500, 1015})
    void scalingByAPowerOfTwoScalesOnlyTheValues(int exponent) {
        double[][] matrix = matrix(Kind.RANDOM, 100, new Random(1));
        Spectrum plain = new Spectrum(matrix);
        Spectrum scaled = new Spectrum(symmetric(100, (i, j) -> Math.scalb(matrix[i][j], exponent)));
        assertThat(scaled.values())
                .isEqualTo(Arrays.stream(plain.values())
                        .map(x -> Math.scalb(x, exponent))
                        .toArray());
        assertThat(Dense.largestDifference(scaled.vectors(), plain.vectors())).isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
    void entryThatIsNotFiniteIsRefused(double entry) {
        for (int n : new int[] {3, 100}) {
            double[][] matrix = symmetric(n, (i, j) -> i == 2 && j == 1 ? entry : 1);
            assertThatIllegalArgumentException().isThrownBy(() -> new Spectrum(matrix));
        }
    }

    static void check(double[][] matrix) {
        int n = matrix.length;
        double[][] given = Dense.copy(matrix);
        Spectrum spectrum = new Spectrum(given);
        assertThat(Arrays.deepEquals(given, matrix)).isTrue();

        Eigenvalue<Double> oracle = Eigenvalue.R064.make(n, true);
        oracle.computeValuesOnly(RawStore.wrap(given));
        double[] expected = oracle.getEigenvalues().stream()
                .mapToDouble(x -> x.doubleValue())
                .sorted()
                .toArray();
        double rounding = n * Math.ulp(1.0);
        double allowed = rounding * Math.max(-expected[0], expected[n - 1]);
        assertThat(spectrum.values()).isSorted().containsExactly(expected, within(allowed));

        double[][] vectors = spectrum.vectors();
        double[][] images = DenseTest.plain(vectors, matrix, n);
        double[][] multiples = new double[n][n];
        Arrays.setAll(
                multiples,
                i -> Arrays.stream(vectors[i])
                        .map(x -> x * spectrum.values()[i])
                        .toArray());
        assertThat(Dense.largestDifference(images, multiples)).isLessThanOrEqualTo(allowed);
        double[][] overlaps = DenseTest.plain(vectors, Dense.transposed(vectors, n), n);
        assertThat(Dense.largestDifference(overlaps, symmetric(n, (i, j) -> i == j ? 1 : 0)))
                .isLessThan(rounding);
    }

    static double[][] matrix(Kind kind, int n, Random random) {
        return switch (kind) {
            case RANDOM -> symmetric(n, (i, j) -> random.nextGaussian());
            case ZERO -> new double[n][n];
            case IDENTITY -> symmetric(n, (i, j) -> i == j ? 1 : 0);
            case DIAGONAL -> symmetric(n, (i, j) -> i == j ? random.nextInt(9) - 4 : 0);
            case CONSTANT -> symmetric(n, (i, j) -> 1);
            case REPEATED -> turned(n, random, i -> i % 3 - 1);
            case CLUSTERED -> turned(n, random, i -> i % 4 + Math.pow(10, -8 - 2 * (i % 4)) * random.nextDouble());
            case ONE_CLUSTER -> turned(n, random, i -> 1 + Math.pow(10, -16 * random.nextDouble()));
            case GEOMETRIC -> turned(n, random, i -> Math.pow(1e-20, (double) i / n));
            case LOW_RANK -> turned(n, random, i -> i < 5 ? i + 1 : 0);
            case GRADED_UP -> symmetric(n, (i, j) -> random.nextGaussian() * Math.pow(1e-30, 2 - (i + j + 2.0) / n));
            case GRADED_DOWN -> symmetric(n, (i, j) -> random.nextGaussian() * Math.pow(1e-30, (double) (i + j) / n));
            case BLOCKS -> symmetric(n, (i, j) -> i == j ? 1 : i / 10 == j / 10 ? 0.3 : 0);
            case ARROW -> symmetric(n, (i, j) -> i == j ? 1 : j == 0 ? random.nextGaussian() : 0);
            case TOEPLITZ -> symmetric(n, (i, j) -> i == j ? 2 : i == j + 1 ? -1 : 0);
            case WILKINSON -> symmetric(n, (i, j) -> i == j ? Math.abs(i - n / 2) : i == j + 1 ? 1 : 0);
            case GLUED_WILKINSON ->
                symmetric(n, (i, j) -> i == j ? Math.abs(i % 21 - 10) : i > j + 1 ? 0 : i % 21 == 0 ? 1e-8 : 1);
        };
    }

    private interface Entry {
        double at(int i, int j);
    }

    private static double[][] symmetric(int n, Entry lower) {
        double[][] matrix = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = lower.at(i, j);
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }

    /** A dense matrix with the given eigenvalues, made by random plane rotations. */
    private static double[][] turned(int n, Random random, IntToDoubleFunction value) {
        double[][] matrix = symmetric(n, (i, j) -> i == j ? value.applyAsDouble(i) : 0);
        for (int turn = 0; turn < 10 * n; turn++) {
            int a = random.nextInt(n);
            int b = (a + 1 + random.nextInt(n - 1)) % n;
            double angle = random.nextDouble(2 * Math.PI);
            double cosine = Math.cos(angle);
            double sine = Math.sin(angle);
            for (double[] row : matrix) {
                double first = row[a];
                row[a] = cosine * first - sine * row[b];
                row[b] = sine * first + cosine * row[b];
            }
            for (int j = 0; j < n; j++) {
                double first = matrix[a][j];
                matrix[a][j] = cosine * first - sine * matrix[b][j];
                matrix[b][j] = sine * first + cosine * matrix[b][j];
            }
        }
        return symmetric(n, (i, j) -> matrix[i][j]);
    }
}
