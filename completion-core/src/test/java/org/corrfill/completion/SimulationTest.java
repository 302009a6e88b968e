package org.corrfill.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;
import org.ojalgo.matrix.store.RawStore;

class SimulationTest {
    /** Correlating the unit vectors gives the factor F itself, and the draws' covariance is F F'. */
    @Property(tries = 200, seed = "1")
    void theSamplerAndTheDenseFactorReproduceTheMatrix(@ForAll long seed) {
        Completion full = anyCompletion(seed);
        int n = full.variables().size();
        double[][] units = new double[n][n];
        for (int i = 0; i < n; i++) {
            units[i][i] = 1;
        }
        full.sampler().correlatePaths(units);
        double[][] lower = full.choleskyFactor();
        double tolerance = full.isSingular() ? 1e-9 : 1e-13;
        assertThat(Checks.distance(timesTranspose(units), full.toArray())).isLessThan(tolerance);
        assertThat(Checks.distance(timesTranspose(lower), full.toArray())).isLessThan(tolerance);
        for (int i = 0; i < n; i++) {
            assertThat(Arrays.stream(lower[i], i + 1, n).allMatch(x -> x == 0)).isTrue();
        }
    }

    @Property(tries = 30, seed = "2")
    void aBatchHasTheBitsOfItsSinglePathsAndItsInputIsKept(@ForAll long seed) {
        Sampler sampler = anyCompletion(seed).sampler();
        Random random = new Random(seed);
        double[][] normals = new double[sampler.size()][];
        Arrays.setAll(normals, v -> random.doubles(19, -3, 3).toArray());
        double[][] batch = new double[sampler.size()][19];
        sampler.correlatePaths(normals, batch);
        double[] single = new double[sampler.size()];
        sampler.correlate(Arrays.stream(normals).mapToDouble(row -> row[7]).toArray(), single);
        assertThat(Arrays.stream(batch).mapToDouble(row -> row[7]).toArray()).isEqualTo(single);
    }

    @Test
    void aPeggedVariableMovesExactlyWithItsAnchor() {
        double[] draw = {0.3, 1.7, -0.4};
        Completion.of(Patterns.triangle(-1, 0.6, -0.6)).sampler().correlate(draw);
        assertThat(draw[1]).isEqualTo(-0.3);
        assertThat(draw[2]).isCloseTo(0.6 * 0.3 - 0.8 * 0.4, within(1e-15));
    }

    @Test
    void arraysOfTheWrongShapeAreRefused() {
        Sampler sampler = Completion.of(Patterns.triangle(0, 0, 0)).sampler();
        assertThatThrownBy(() -> sampler.correlate(new double[4])).hasMessageContaining("3 variables");
        assertThatThrownBy(() -> sampler.correlatePaths(new double[][] {{1}, {1, 2}, {1}}))
                .hasMessageContaining("Row 1");
        assertThatThrownBy(() -> sampler.correlatePaths(new double[3][2], new double[3][5]))
                .hasMessageContaining("2 paths");
    }

    @Property(tries = 60, seed = "3")
    void thePrecisionIsTheInverse(@ForAll long seed) {
        Completion full = Completion.of(Patterns.any(seed));
        PrecisionMatrix precision = full.precision();
        double[][] entries = full.variables().stream()
                .map(a -> full.variables().stream()
                        .mapToDouble(b -> precision.get(a, b))
                        .toArray())
                .toArray(double[][]::new);
        assertThat(Checks.distance(
                        entries, Checks.cholesky(full.toArray()).getInverse().toRawCopy2D()))
                .isLessThan(1e-8);
    }

    @Property(tries = 100, seed = "4")
    void aSubMatrixHasTheBitsOfTheWhole(@ForAll long seed) {
        Completion full = anyCompletion(seed);
        double[][] whole = full.toArray();
        int[] chosen = new Random(seed).ints(8, 0, whole.length).toArray();
        List<String> names =
                Arrays.stream(chosen).mapToObj(full.variables()::get).toList();
        double[][] expected = Arrays.stream(chosen)
                .mapToObj(
                        i -> Arrays.stream(chosen).mapToDouble(j -> whole[i][j]).toArray())
                .toArray(double[][]::new);
        assertThat(Checks.distance(full.toArray(names), expected)).isZero();
    }

    @Test
    void theEntropyOfAPairIsTheTextbookOne() {
        Completion full =
                Completion.of(PartialCorrelation.builder().set("a", "b", 0.6).build());
        assertThat(full.entropy()).isCloseTo(1 + Math.log(2 * Math.PI * 0.8), within(1e-15));
        assertThatThrownBy(Completion.of(Patterns.triangle(1, 0, 0))::precision).hasMessageContaining("singular");
    }

    private static Completion anyCompletion(long seed) {
        Random random = new Random(seed);
        return Completion.of(
                switch (Math.floorMod(seed, 3)) {
                    case 0 -> Patterns.any(seed);
                    case 1 -> Patterns.chordal(seed);
                    default -> Patterns.chordal(random, Patterns.matrix(random, 30, 1 + random.nextInt(4)));
                });
    }

    private static double[][] timesTranspose(double[][] matrix) {
        RawStore store = RawStore.wrap(matrix);
        return store.multiply(store.transpose()).toRawCopy2D();
    }

    @Property(tries = 60, seed = "7")
    void theSymmetricSamplerMultipliesByTheSquareRootEvenOfASingularMatrix(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 1 + random.nextInt(25);
        Completion full =
                Completion.of(Patterns.chordal(random, Patterns.matrix(random, n, 1 + random.nextInt(2 * n))));
        double[][] root = new double[n][n];
        IntStream.range(0, n).forEach(i -> root[i][i] = 1);
        full.symmetricSampler().correlatePaths(root);
        double[][] matrix = full.toArray();
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                assertThat(root[i][j]).isCloseTo(root[j][i], within(1e-12));
                assertThat(Patterns.dot(root[i], root[j])).isCloseTo(matrix[i][j], within(1e-9));
            }
        }
        assertThat(Checks.smallestEigenvalue(root)).isGreaterThan(-1e-12);
    }

    @Property(tries = 40, seed = "8")
    void addingAPairAtItsCompletedValueLeavesTheSymmetricDraws(@ForAll long seed) {
        PartialCorrelation known = Patterns.any(seed);
        Completion full = Completion.of(known);
        double[] normals = new Random(seed).doubles(known.graph().size(), -2, 2).toArray();
        double[] draw = normals.clone();
        full.symmetricSampler().correlate(draw);
        Completion.of(known.with("V0", "V3", full.get("V0", "V3")))
                .symmetricSampler()
                .correlate(normals);
        assertThat(normals).containsExactly(draw, within(1e-7));
    }
}
