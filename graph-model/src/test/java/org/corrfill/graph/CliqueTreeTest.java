package org.corrfill.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jgrapht.Graph;
import org.jgrapht.GraphTests;
import org.jgrapht.alg.clique.PivotBronKerboschCliqueFinder;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.graph.AsSubgraph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.junit.jupiter.api.Test;

class CliqueTreeTest {
    @Property(tries = 300, seed = "1")
    void cliquesAreThoseOfBronKerbosch(@ForAll long seed) {
        Random random = new Random(seed);
        Graph<String, DefaultEdge> oracle = Patterns.chordal(random);
        List<Set<String>> expected = new ArrayList<>();
        new PivotBronKerboschCliqueFinder<>(oracle).forEach(expected::add);
        CorrelationGraph graph = Patterns.shuffled(oracle, random);

        List<List<String>> cliques = CliqueGraph.of(graph).cliques();
        assertThat(cliques.stream().map(Set::copyOf)).containsExactlyInAnyOrderElementsOf(expected);
        assertThat(CliqueTree.ofSearchOrder(graph).cliques()).isEqualTo(cliques);
    }

    @Property(tries = 100, seed = "2")
    void cliqueGraphWeighsEachOverlapByItsSize(@ForAll long seed) {
        CliqueGraph cliqueGraph = CliqueGraph.of(chordal(seed));
        List<List<String>> cliques = cliqueGraph.cliques();
        Graph<Integer, DefaultWeightedEdge> graph = cliqueGraph.asGraph();
        for (int i = 0; i < cliques.size(); i++) {
            for (int j = 0; j < i; j++) {
                long shared =
                        cliques.get(i).stream().filter(cliques.get(j)::contains).count();
                assertThat(graph.containsEdge(i, j)).isEqualTo(shared > 0);
                if (shared > 0) {
                    assertThat(graph.getEdgeWeight(graph.getEdge(i, j))).isEqualTo((double) shared);
                }
            }
        }
    }

    @Property(tries = 300, seed = "3")
    void bothRoutesHaveTheLargestPossibleWeight(@ForAll long seed) {
        CorrelationGraph graph = chordal(seed);
        CliqueTree searched = CliqueTree.ofSearchOrder(graph);
        // A variable in k cliques lies in at most k - 1 separators of any forest.
        long bound = searched.cliques().stream().mapToLong(List::size).sum() - graph.size();
        assertThat(weight(searched)).isEqualTo(bound);
        assertThat(weight(CliqueGraph.of(graph).maximumSpanningTree())).isEqualTo(bound);
    }

    @Property(tries = 300, seed = "4")
    void bothRoutesHaveTheIntersectionProperty(@ForAll long seed) {
        CorrelationGraph graph = chordal(seed);
        assertIsCliqueTree(CliqueTree.ofSearchOrder(graph));
        assertIsCliqueTree(CliqueGraph.of(graph).maximumSpanningTree());
    }

    @Property(tries = 100, seed = "5")
    void anyCliqueCanBeTheRoot(@ForAll long seed) {
        CliqueTree tree = CliqueTree.of(chordal(seed));
        int root = Math.floorMod(seed, tree.size());
        CliqueTree moved = tree.rootedAt(root);
        assertThat(moved.parent(root)).isEqualTo(-1);
        assertThat(moved.separator(root)).isEmpty();
        assertThat(weight(moved)).isEqualTo(weight(tree));
        assertIsCliqueTree(moved);
    }

    @Property(tries = 100, seed = "6")
    void sameInputGivesTheSameTree(@ForAll long seed) {
        CliqueTree once = CliqueGraph.of(chordal(seed)).maximumSpanningTree();
        CliqueTree again = CliqueGraph.of(chordal(seed)).maximumSpanningTree();
        assertThat(again.cliques()).isEqualTo(once.cliques());
        assertThat(parents(again)).isEqualTo(parents(once));
    }

    @Test
    void papersModelHasThreeArmsAroundATriangle() {
        CliqueTree tree = CliqueTree.of(Patterns.of("E-vE", "A-vA", "X-vX", "E-A", "E-X", "A-X"));
        List<String> triangle = List.of("E", "A", "X");
        assertThat(tree.cliques())
                .containsExactlyInAnyOrder(triangle, List.of("E", "vE"), List.of("A", "vA"), List.of("X", "vX"));
        assertThat(tree.asGraph().degreeOf(tree.cliques().indexOf(triangle))).isEqualTo(3);
    }

    @Test
    void cliqueGraphOfFiveCurrenciesJoinsAllSixCliquesOfTheDomesticRate() {
        Graph<Integer, DefaultWeightedEdge> graph =
                CliqueGraph.of(Patterns.currencies(5)).asGraph();
        assertThat(graph.vertexSet()).hasSize(16);
        assertThat(graph.edgeSet()).hasSize(6 * 5 / 2 + 2 * 5);
    }

    @Test
    void treeIsFoundWhereTheCliqueGraphIsRefusedAsTooLarge() {
        CorrelationGraph graph = Patterns.currencies(50_000);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CliqueGraph.of(graph))
                .withMessageContaining("1250125000 edges");
        CliqueTree tree = CliqueTree.of(graph);
        assertThat(tree.size()).isEqualTo(150_001);
        assertThat(weight(tree)).isEqualTo(150_000);
    }

    @Test
    void variableWithNoPairIsARootCliqueOfItsOwn() {
        CliqueTree tree = CliqueTree.of(Patterns.of("a-b", "alone"));
        assertThat(tree.cliques()).containsExactlyInAnyOrder(List.of("a", "b"), List.of("alone"));
        assertThat(parents(tree)).containsExactly(-1, -1);
    }

    @Test
    void emptyGraphHasNoCliques() {
        assertThat(CliqueTree.of(Patterns.of()).cliques()).isEmpty();
        assertThat(CliqueTree.ofSearchOrder(Patterns.of()).cliques()).isEmpty();
    }

    private static CorrelationGraph chordal(long seed) {
        Random random = new Random(seed);
        return Patterns.shuffled(Patterns.chordal(random), random);
    }

    /** The sum of the separators' sizes. */
    private static long weight(CliqueTree tree) {
        return IntStream.range(0, tree.size())
                .mapToLong(k -> tree.separator(k).size())
                .sum();
    }

    private static int[] parents(CliqueTree tree) {
        return IntStream.range(0, tree.size()).map(tree::parent).toArray();
    }

    /** The intersection property holds exactly when the cliques of each variable are connected in the forest. */
    private static void assertIsCliqueTree(CliqueTree tree) {
        Graph<Integer, DefaultWeightedEdge> forest = tree.asGraph();
        List<List<String>> cliques = tree.cliques();
        assertThat(GraphTests.isForest(forest)).isTrue();
        assertThat(IntStream.of(parents(tree)).filter(parent -> parent < 0))
                .hasSameSizeAs(new ConnectivityInspector<>(tree.graph().asGraph()).connectedSets());
        for (String variable : tree.graph().variables()) {
            List<Integer> holders = IntStream.range(0, tree.size())
                    .filter(k -> cliques.get(k).contains(variable))
                    .boxed()
                    .toList();
            assertThat(GraphTests.isConnected(new AsSubgraph<>(forest, Set.copyOf(holders))))
                    .as("the cliques of %s are connected", variable)
                    .isTrue();
        }
    }
}
