package org.corrfill.completion.repair;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.corrfill.completion.boundary.Box;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.Thresholds;
import org.corrfill.completion.interior.CentralPath;
import org.corrfill.completion.interior.Margin;
import org.corrfill.completion.interior.Program;
import org.corrfill.completion.iterative.Hint;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.linalg.Spectrum;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/**
 * The nearest entries by the interior-point method.
 *
 * <p>The minimiser of ½‖X − A‖² − μ log det X is the maximum-determinant completion of its own entries. So lowering μ
 * until the smallest eigenvalue reaches a tiny floor repairs and completes at once. For an exact floor, X − floor × I
 * takes the place of X, and the path is followed nearly to its end. With unequal weights it is followed to the very
 * end, since a μ that is small beside the heavy entries can still outweigh the light ones.
 */
final class NearestOnPath {
    /** The smallest eigenvalue of X − floor × I at which the path ends. */
    private static final double END = 1e-8;

    /** The path stops this far above a level, so that its own error cannot take it below. */
    private static final double HEADROOM = 1.0004;

    private final WeightedEntries problem;
    private final Control control;
    private @Nullable CentralPath path;
    private double shift;

    /** Whether the barrier held an eigenvalue near √μ, as it does a peg beside a conflict. A smaller μ frees it. */
    private boolean undecided;

    NearestOnPath(WeightedEntries problem, Control control) {
        this.problem = problem;
        this.control = control;
    }

    /** Later calls go on from where the last one stopped. */
    Moved above(Floor floor) {
        double level = floor.value();
        if (problem.heaviest() > 1) {
            shift = level;
            CentralPath finished = start();
            finished.finish();
            finished.releaseBounds(finished.mu());
            return read(finished, END, RepairTolerances.NOISE);
        }
        double wanted = floor.exact() || undecided || level > control.get(Thresholds.PLAIN_FLOOR)
                ? Math.max(0, level - END)
                : 0;
        if (path == null || wanted != shift) {
            shift = wanted;
            path = start();
        }
        double least = shift > 0 ? END : Math.max(level, HEADROOM * (level - RepairTolerances.MARGIN));
        path.settleAt(least, 1e-12 * least, 1e12, () -> false);
        if (problem.bounds != null) {
            path.releaseBounds(path.mu());
            path.settleAt(least, 1e-12 * least, 1e12, () -> false);
        }
        double root = Math.sqrt(path.mu());
        if (shift == 0
                && !undecided
                && problem.program(1).work(control) <= control.get(Thresholds.SECOND_PATH_WORK)
                && Arrays.stream(new Spectrum(path.matrix()).values()).anyMatch(x -> x > root / 10 && x < 2 * root)) {
            undecided = true;
            return above(floor);
        }
        return read(path, least, -0.9 * least);
    }

    /** The smallest eigenvalue is 0 all along this path, so it stops where μ is small beside the distance. */
    Moved aroundSingularLocks(double level) {
        CentralPath singular = start();
        singular.advanceUntil(() -> {
            double allowed = level / 3 * Math.max(1e-6, distance(singular.matrix()));
            return singular.error() <= problem.graph.size() * allowed;
        });
        if (problem.heaviest() > 1) {
            singular.finish();
        }
        return new Moved(values(singular.matrix()), Hint.NONE);
    }

    private CentralPath start() {
        DoubleConsumer observer = control.counter("The nearest repair");
        int n = problem.graph.size();
        Program program = problem.program(1 - shift);
        Margin margin = Margin.ofValid(program, RowLoops.square(n), observer);
        program.setDiagonal(1 - shift + margin.lift());
        return new CentralPath(
                program, margin.matrix(), 0, 0.1 * distance(margin.matrix()) / Math.sqrt(n) + 1e-3, observer);
    }

    /** The barrier nudges every entry. Those of variables outside the conflict get their bits back, if that is safe. */
    private Moved read(CentralPath settled, double least, double lift) {
        CorrelationGraph graph = problem.graph;
        double[][] matrix = settled.matrix();
        double[][] dual = settled.dual();
        double bystander = settled.mu() / Math.sqrt(least);
        double[][] restored = Dense.copy(matrix);
        double[] within = problem.clipped(problem.values);
        for (int p = 0; p < problem.values.length; p++) {
            int i = graph.first(p);
            int j = graph.second(p);
            if (problem.weights[p] > 0
                    && within[p] == problem.values[p]
                    && Math.min(dual[i][i], dual[j][j]) < bystander) {
                restored[i][j] = problem.values[p];
                restored[j][i] = problem.values[p];
            }
        }
        double[][] chosen = PackedCholesky.isDefinite(restored, lift) ? restored : matrix;
        return new Moved(values(chosen), (i, j) -> chosen[i][j]);
    }

    private double[] values(double[][] matrix) {
        double[] values = new double[problem.values.length];
        Arrays.setAll(
                values,
                p -> problem.isLocked(p)
                        ? problem.values[p]
                        : Math.max(-1, Math.min(1, matrix[problem.graph.first(p)][problem.graph.second(p)])));
        Box bounds = problem.bounds;
        for (int p = 0; bounds != null && p < values.length; p++) {
            double end = values[p] - bounds.lower(p) < bounds.upper(p) - values[p] ? bounds.lower(p) : bounds.upper(p);
            values[p] = !problem.isLocked(p) && Math.abs(values[p] - end) < RepairTolerances.NOISE ? end : values[p];
        }
        return values;
    }

    /** The size of the objective's gradient. */
    private double distance(double[][] matrix) {
        double[] change = values(matrix);
        Arrays.setAll(change, p -> problem.isLocked(p) ? 0 : problem.weights[p] * (change[p] - problem.values[p]));
        return Math.sqrt(2 * Dense.dot(change, change));
    }
}
