package org.corrfill.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.solve.Solved;
import org.corrfill.completion.views.Problem;
import org.corrfill.graph.CliqueTree;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.RawStore;

/** Checks that share no arithmetic with the completion: they use ojAlgo on the dense result. */
public final class Checks {
    private Checks() {}

    /** The optimality condition: the known entries, positive definite, and an inverse that is zero elsewhere. */
    public static void assertOptimal(PartialCorrelation known, Completion completion, double tolerance) {
        double[][] matrix = completion.toArray();
        assertKeeps(known, matrix);
        double[][] inverse = cholesky(matrix).getInverse().toRawCopy2D();
        double worst = 0;
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < i; j++) {
                if (known.graph().pairIndex(i, j) < 0) {
                    worst = Math.max(worst, Math.abs(inverse[i][j]) / Math.sqrt(inverse[i][i] * inverse[j][j]));
                }
            }
        }
        assertThat(worst).as("partial correlation at an unknown entry").isLessThanOrEqualTo(tolerance);
    }

    public static void assertKeeps(PartialCorrelation known, double[][] matrix) {
        CorrelationGraph graph = known.graph();
        assertThat(IntStream.range(0, graph.pairCount())
                        .mapToDouble(p -> matrix[graph.first(p)][graph.second(p)])
                        .toArray())
                .isEqualTo(known.values());
        for (int i = 0; i < matrix.length; i++) {
            int column = i;
            assertThat(matrix[i][i]).isEqualTo(1);
            assertThat(Arrays.stream(matrix).mapToDouble(row -> row[column]).toArray())
                    .isEqualTo(matrix[i]);
            assertThat(Arrays.stream(matrix[i]).allMatch(x -> Math.abs(x) <= 1)).isTrue();
        }
    }

    public static Cholesky<Double> cholesky(double[][] matrix) {
        Cholesky<Double> cholesky = Cholesky.R064.make(matrix.length, matrix.length);
        cholesky.decompose(RawStore.wrap(matrix));
        assertThat(cholesky.isSPD()).as("positive definite").isTrue();
        return cholesky;
    }

    public static double logDeterminant(double[][] matrix) {
        double[][] lower = cholesky(matrix).getL().toRawCopy2D();
        return IntStream.range(0, lower.length)
                .mapToDouble(i -> 2 * Math.log(lower[i][i]))
                .sum();
    }

    public static double smallestEigenvalue(double[][] matrix) {
        Eigenvalue<Double> solver = Eigenvalue.R064.make(matrix.length, true);
        solver.decompose(RawStore.wrap(matrix));
        return IntStream.range(0, matrix.length)
                .mapToDouble(i -> solver.getD().doubleValue(i, i))
                .min()
                .orElseThrow();
    }

    public static double distance(double[][] a, double[][] b) {
        double worst = 0;
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < a[i].length; j++) {
                worst = Math.max(worst, Math.abs(a[i][j] - b[i][j]));
            }
        }
        return worst;
    }

    /** What a caller would check. */
    public static void assertProves(ConflictException conflict) {
        double[][] y = conflict.certificate();
        double sum = 0;
        for (int i = 0; i < y.length; i++) {
            for (int j = 0; j < y.length; j++) {
                var entry = conflict.entries()
                        .get(conflict.variables().get(i), conflict.variables().get(j));
                assertThat(entry.isPresent() || y[i][j] == 0).isTrue();
                sum += y[i][j] * entry.orElse(0);
            }
        }
        assertThat(sum).isNegative().isCloseTo(conflict.smallestEigenvalue(), within(1e-13));
        assertThat(smallestEigenvalue(y)).isGreaterThan(-1e-15);
    }

    public static ConflictException conflictOf(PartialCorrelation known) {
        try {
            Completion.of(known);
            return null;
        } catch (ConflictException conflict) {
            return conflict;
        }
    }

    public static double[][] inverse(double[][] matrix) {
        return cholesky(matrix).getInverse().toRawCopy2D();
    }

    /** The completion that follows one chosen clique tree. */
    public static Completion along(CliqueTree tree, double[] values) {
        Problem problem = Problem.of(PatternPlan.of(tree)).withValues(values);
        return new Completion(Solved.of(problem, null, Control.defaults()));
    }
}
