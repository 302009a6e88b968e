package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GraphCommandTest {
    @ParameterizedTest
    @CsvSource({"pairs, 4, 3", "cliques, 3, 3", "tree, 3, 2"})
    void starHasThreeCliquesThatAllOverlap(String show, int nodes, int edges) {
        String star = Run.pairs("E,A,0.1", "E,B,0.1", "E,C,0.1");
        String graphMl = Run.piped(star, "graph", "-", "--show", show, "--format", "graphml")
                .out();
        assertThat(graphMl.split("<node ")).hasSize(nodes + 1);
        assertThat(graphMl.split("<edge ")).hasSize(edges + 1);
    }

    @Test
    void defaultIsThePairsInDot() {
        assertThat(Run.of("graph", Run.EXAMPLE).out())
                .startsWith("strict graph")
                .contains("label=\"vX\"", "4 -- 5");
    }

    @Test
    void valuesDoNotMatter() {
        assertThat(Run.piped(",X,Y\nX,4,3\nY,3,9", "graph", "-", "--format", "json")
                        .out())
                .contains("\"edges\":[{\"source\":\"0\",\"target\":\"1\"}]");
    }

    @Test
    void onlyCliquesNeedAChordalPattern() {
        assertThat(Run.piped(Run.CYCLE, "graph", "-").status()).isZero();
        Run.piped(Run.CYCLE, "graph", "-", "--show", "tree").assertFailed(2, "has no chord");
    }
}
