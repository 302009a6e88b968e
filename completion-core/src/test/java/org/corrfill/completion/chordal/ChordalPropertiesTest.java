package org.corrfill.completion.chordal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.corrfill.completion.Checks;
import org.corrfill.completion.Completion;
import org.corrfill.completion.Patterns;
import org.corrfill.graph.CliqueGraph;
import org.corrfill.graph.CliqueTree;
import org.corrfill.graph.PartialCorrelation;

class ChordalPropertiesTest {
    @Property(tries = 200, seed = "1")
    void theResultMeetsTheOptimalityCondition(@ForAll long seed) {
        PartialCorrelation known = Patterns.chordal(seed);
        Completion full = Completion.of(known);
        Checks.assertOptimal(known, full, 1e-12);
        assertThat(full.logDeterminant()).isCloseTo(Checks.logDeterminant(full.toArray()), within(1e-10));
    }

    @Property(tries = 60, seed = "2")
    void singleEntriesHaveTheBitsOfTheDenseMatrix(@ForAll long seed) {
        Completion full = Completion.of(Patterns.chordal(seed));
        double[][] matrix = full.toArray();
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < matrix.length; j++) {
                assertThat(full.get(i, j)).isEqualTo(matrix[i][j]);
            }
        }
    }

    @Property(tries = 100, seed = "3")
    void theOrderOfVariablesDoesNotMatter(@ForAll long seed) {
        PartialCorrelation known = Patterns.chordal(seed);
        Completion full = Completion.of(known);
        Completion other = Completion.of(Patterns.shuffled(known, new Random(seed)));
        for (String a : known.variables()) {
            for (String b : known.variables()) {
                assertThat(other.get(a, b)).isCloseTo(full.get(a, b), within(1e-13));
            }
        }
    }

    @Property(tries = 100, seed = "4")
    void neitherTheRouteToTheTreeNorItsRootMatters(@ForAll long seed) {
        PartialCorrelation known = Patterns.chordal(seed);
        double[][] expected = Completion.of(known).toArray();
        CliqueTree spanning = CliqueGraph.of(known.graph()).maximumSpanningTree();
        CliqueTree rerooted = spanning.rootedAt(Math.floorMod(seed, spanning.size()));
        for (CliqueTree tree : List.of(spanning, rerooted, CliqueTree.ofSearchOrder(known.graph()))) {
            double[][] matrix = Checks.along(tree, known.values()).toArray();
            assertThat(Checks.distance(matrix, expected)).isLessThan(1e-13);
        }
    }

    /** The condition number is up to 10⁸, and the check's own inverse loses as many digits. */
    @Property(tries = 100, seed = "5")
    void correlationsOfSixNinesAreCompleted(@ForAll long seed) {
        Random random = new Random(seed);
        double[][] matrix = Patterns.matrix(random, 25, 60);
        for (int i = 0; i < 12; i++) {
            for (int j = 0; j < matrix.length; j++) {
                matrix[i][j] = i == j ? 1 : j < 12 ? 0.999999 : matrix[0][j];
                matrix[j][i] = matrix[i][j];
            }
        }
        PartialCorrelation known = Patterns.chordal(random, matrix);
        Completion full = Completion.of(known);
        assertThat(full.isSingular()).isFalse();
        Checks.assertOptimal(known, full, 1e-8);
    }
}
