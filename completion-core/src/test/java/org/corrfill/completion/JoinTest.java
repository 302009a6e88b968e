package org.corrfill.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.corrfill.completion.chordal.BlockJoin;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CliqueGraph;
import org.corrfill.graph.CliqueTree;
import org.corrfill.graph.InvalidEntryException;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;

class JoinTest {
    private static final List<String> AB = List.of("a", "b");
    private static final double[][] PAIR = {{1, 0.5}, {0.5, 1}};

    @Test
    void oneSharedVariableGivesAProductAndNoneGivesZero() {
        double[][] joined = Join.of(AB, PAIR, List.of("c", "b"), new double[][] {{1, -0.4}, {-0.4, 1}});

        assertThat(joined[0]).containsExactly(new double[] {1, 0.5, -0.2}, within(1e-16));
        assertThat(Join.of(AB, PAIR, List.of("c", "d"), PAIR)[0]).containsExactly(1, 0.5, 0, 0);
    }

    @Test
    void matricesThatAreIncompleteInvalidOrAtOddsAreRefused() {
        double[][] open = {{1, Double.NaN}, {Double.NaN, 1}};
        double[][] invalid = {{1, 0.9, 0.9}, {0.9, 1, -0.9}, {0.9, -0.9, 1}};

        assertThatThrownBy(() -> Join.of(AB, PAIR, List.of("b", "c"), open)).hasMessageContaining("(b,c)");
        assertThatThrownBy(() -> Join.of(AB, PAIR, AB, new double[][] {{1, 0.4}, {0.4, 1}}))
                .isInstanceOf(InvalidEntryException.class);
        assertThatThrownBy(() -> Join.of(AB, PAIR, List.of("b", "c", "d"), invalid))
                .isInstanceOf(ConflictException.class);
    }

    /** Shared variables that span everything determine the missing block, however singular their own is. */
    @Property(tries = 100, seed = "1")
    void aSingularSharedBlockThatSpansEverythingGivesBackTheWhole(@ForAll long seed) {
        Random random = new Random(seed);
        double[][] whole = Patterns.matrix(random, 14, 1 + random.nextInt(4));
        int[] first = IntStream.range(0, 11).toArray();
        int[] second = IntStream.range(3, 14).toArray();

        double[][] joined = Join.of(
                names(first), Dense.block(whole, first, first), names(second), Dense.block(whole, second, second));

        assertThat(Checks.distance(joined, whole)).isLessThan(1e-12);
    }

    @Property(tries = 150, seed = "2")
    void theTunedLoopsAgreeWithTheFormulaAlongTheMaximumSpanningTree(@ForAll long seed, @ForAll boolean singular) {
        Random random = new Random(seed);
        int n = 2 + random.nextInt(45);
        PartialCorrelation known = Patterns.chordal(random, Patterns.matrix(random, n, singular ? 4 : n + 3));

        assertThat(Checks.distance(Completion.of(known).toArray(), byFormula(known)))
                .isLessThan(singular ? 1e-9 : 1e-12);
    }

    /** Joins each clique, parents first, to all the variables before it. */
    private static double[][] byFormula(PartialCorrelation known) {
        CliqueTree tree = CliqueGraph.of(known.graph()).maximumSpanningTree();
        double[][] matrix = Subgraph.toMatrix(known.graph(), known.values(), 1);
        BitSet done = new BitSet();
        Deque<Integer> queue = new ArrayDeque<>(List.of(-1));
        while (!queue.isEmpty()) {
            int parent = queue.remove();
            for (int k : IntStream.range(0, tree.size())
                    .filter(c -> tree.parent(c) == parent)
                    .toArray()) {
                int[] shared = Arrays.stream(tree.members(k)).filter(done::get).toArray();
                int[] added =
                        Arrays.stream(tree.members(k)).filter(v -> !done.get(v)).toArray();
                int[] earlier = done.stream()
                        .filter(v -> Arrays.binarySearch(shared, v) < 0)
                        .toArray();
                if (shared.length > 0) {
                    double[][] w = new BlockJoin(Dense.block(matrix, shared, shared), 0)
                            .missingBlock(Dense.block(matrix, added, shared), Dense.block(matrix, shared, earlier));
                    for (int i = 0; i < added.length; i++) {
                        for (int j = 0; j < earlier.length; j++) {
                            matrix[added[i]][earlier[j]] = w[i][j];
                            matrix[earlier[j]][added[i]] = w[i][j];
                        }
                    }
                }
                Arrays.stream(added).forEach(done::set);
                queue.add(k);
            }
        }
        return matrix;
    }

    private static List<String> names(int[] variables) {
        return Arrays.stream(variables).mapToObj(v -> "V" + v).toList();
    }
}
