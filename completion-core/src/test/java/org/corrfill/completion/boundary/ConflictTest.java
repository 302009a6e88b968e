package org.corrfill.completion.boundary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.corrfill.completion.Checks;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.Patterns;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;

class ConflictTest {
    @Test
    void aSquareConflictsThoughEveryCliqueIsValid() {
        PartialCorrelation square = Patterns.cycle(0.9, 0.9, 0.9, -0.9);
        ConflictException conflict = Checks.conflictOf(square.toBuilder()
                .set("V0", "x", 0.1)
                .set("x", "y", 0.2)
                .set("y", "V2", 0.1)
                .set("y", "z", 0.5)
                .build());
        assertThat(conflict.entries()).isEqualTo(square);
        Checks.assertProves(conflict);
        // The square (c, c, c, -c) has the eigenvalues 1 ± c√2.
        assertThat(conflict.smallestEigenvalue()).isCloseTo(1 - 0.9 * Math.sqrt(2), within(1e-5));
        assertThat(conflict.smallestChange()).isCloseTo(0.9 - Math.sqrt(0.5), within(1e-5));
        assertThat(conflict).hasMessageContaining("(V3,V0) = -0.9");
    }

    @Test
    void aConflictThroughPegsIsProvedInTheOriginalVariables() {
        for (PartialCorrelation known : Arrays.asList(
                Patterns.cycle(1, 1, 1, -1), Patterns.cycle(1, 0.5, 1, 0.4), Patterns.cycle(1, 0.9, 0.9, -0.9))) {
            ConflictException conflict = Checks.conflictOf(known);
            assertThat(conflict.entries()).isEqualTo(known);
            Checks.assertProves(conflict);
        }
    }

    @Test
    void aLongCycleConflictsWhenItsAnglesCannotClose() {
        double[] values = new double[2000];
        Arrays.fill(values, Math.cos(0.001));
        values[0] = Math.cos(2.5);
        assertThat(Checks.conflictOf(Patterns.cycle(values)).variables()).hasSize(2000);
    }

    @Test
    void oneBadTriangleIsFoundInALargePiece() {
        Random random = new Random(1);
        double[][] matrix = Patterns.matrix(random, 120, 400);
        matrix[0][1] = 0.6;
        matrix[0][2] = 0.6;
        matrix[1][2] = -0.6;
        ConflictException conflict =
                Checks.conflictOf(Patterns.mask(matrix, (i, j) -> j < 3 || random.nextInt(4) == 0));
        assertThat(conflict.variables()).containsExactly("V0", "V1", "V2");
    }

    @Property(tries = 100, seed = "1")
    void everyConflictIsProvedAndHasNoBystanders(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 5 + random.nextInt(12);
        double[][] matrix = new double[n][];
        Arrays.setAll(matrix, i -> random.doubles(n, -0.99, 0.99).toArray());
        // Without triangles, no clique can conflict.
        ConflictException conflict =
                Checks.conflictOf(Patterns.mask(matrix, (i, j) -> (i + j) % 2 == 1 && random.nextInt(5) > 0));
        Assume.that(conflict != null);
        Checks.assertProves(conflict);
        assertThat(conflict.isMinimal()).isTrue();
        CorrelationGraph graph = conflict.entries().graph();
        for (int dropped : IntStream.range(0, graph.pairCount()).toArray()) {
            Subgraph rest = Subgraph.spannedBy(
                    graph,
                    IntStream.range(0, graph.pairCount())
                            .filter(p -> p != dropped)
                            .toArray());
            PartialCorrelation known = PartialCorrelation.of(
                    rest.graph(), rest.select(conflict.entries().values()));
            Checks.cholesky(Completion.of(known).toArray());
        }
    }
}
