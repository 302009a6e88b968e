package org.corrfill.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.List;
import java.util.Random;
import org.jgrapht.Graph;
import org.jgrapht.alg.cycle.ChordalityInspector;
import org.jgrapht.graph.DefaultEdge;
import org.junit.jupiter.api.Test;

class ChordalityTest {
    @Test
    void chordalityAgreesWithJGraphTsInspector() {
        int chordal = 0;
        for (int seed = 0; seed < 1000; seed++) {
            Random random = new Random(seed);
            Graph<String, DefaultEdge> oracle = Patterns.any(random);
            boolean expected = new ChordalityInspector<>(oracle).isChordal();
            CorrelationGraph graph = Patterns.shuffled(oracle, random);
            assertThat(graph.isChordal()).as("seed %d", seed).isEqualTo(expected);
            assertThat(graph.chordlessCycle().isEmpty()).as("seed %d", seed).isEqualTo(expected);
            chordal += expected ? 1 : 0;
        }
        assertThat(chordal).as("both answers are well represented").isBetween(200, 800);
    }

    @Test
    void reportedCycleIsACycleAndHasNoChord() {
        for (int seed = 0; seed < 1000; seed++) {
            Random random = new Random(seed);
            Graph<String, DefaultEdge> oracle = Patterns.any(random);
            List<String> cycle =
                    Patterns.shuffled(oracle, random).chordlessCycle().orElse(null);
            if (cycle == null) {
                continue;
            }
            assertThat(cycle).as("seed %d", seed).hasSizeGreaterThan(3).doesNotHaveDuplicates();
            for (int i = 0; i < cycle.size(); i++) {
                for (int j = i + 1; j < cycle.size(); j++) {
                    assertThat(oracle.containsEdge(cycle.get(i), cycle.get(j)))
                            .as("seed %d, places %d and %d of %s", seed, i, j, cycle)
                            .isEqualTo(j == i + 1 || j - i == cycle.size() - 1);
                }
            }
        }
    }

    @Test
    void cycleOfTwentyThousandIsFoundWholeAndInOrder() {
        int n = 20_000;
        List<String> cycle = Patterns.ring(n).chordlessCycle().orElseThrow();
        assertThat(cycle).hasSize(n).startsWith("0");
        int step = Integer.parseInt(cycle.get(1));
        assertThat(step).isIn(1, n - 1);
        for (int i = 0; i < n; i++) {
            assertThat(cycle.get(i)).isEqualTo(String.valueOf(i * step % n));
        }
    }

    @Test
    void knownZeroIsAChord() {
        assertThat(Patterns.of("a-b", "b-c", "c-d", "d-a").isChordal()).isFalse();
        assertThat(Patterns.of("a-b", "b-c", "c-d", "d-a", "a-c").isChordal()).isTrue();
    }

    @Test
    void everyRouteToTheCliquesRefusesASquareAndNamesIt() {
        CorrelationGraph square = Patterns.of("tail-a", "a-b", "b-c", "c-d", "d-a");
        List<Runnable> routes = List.of(
                () -> CliqueGraph.of(square), () -> CliqueTree.of(square), () -> CliqueTree.ofSearchOrder(square));
        for (Runnable route : routes) {
            assertThatExceptionOfType(NotChordalException.class)
                    .isThrownBy(route::run)
                    .withMessageMatching(".*a - (b - c - d|d - c - b).*")
                    .satisfies(e -> assertThat(e.cycle()).containsExactlyInAnyOrder("a", "b", "c", "d"));
        }
    }

    @Test
    void longCycleIsShortenedInTheMessageOnly() {
        assertThatExceptionOfType(NotChordalException.class)
                .isThrownBy(() -> CliqueTree.of(Patterns.ring(500)))
                .withMessageContaining("(500 variables)")
                .satisfies(e -> assertThat(e.getMessage()).hasSizeLessThan(200))
                .satisfies(e -> assertThat(e.cycle()).hasSize(500));
    }
}
