package org.corrfill.completion.rounding;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.corrfill.completion.ConvergenceException;
import org.corrfill.completion.boundary.Box;
import org.corrfill.completion.boundary.BoxSolver;
import org.corrfill.completion.chordal.CliqueLayout;
import org.corrfill.completion.chordal.SparseCholesky;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.Thresholds;
import org.corrfill.completion.iterative.Hint;
import org.corrfill.completion.iterative.Solution;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.views.Completer;
import org.corrfill.completion.views.Problem;
import org.jspecify.annotations.Nullable;

/** Room for rounding in a completion, where only unknown entries move, and none further than in a retreat. */
public final class RoundedCompletion extends RoomSearch<SparseCholesky> {
    private final Box box;
    private final Control control;

    /** Takes the matrix, and the values of its known pairs. */
    public RoundedCompletion(Problem problem, SparseCholesky matrix, double[] values, Control control) {
        super(problem, matrix);
        box = problem.box(values);
        this.control = control;
    }

    @Override
    Rounding rounding(SparseCholesky matrix) {
        return new Rounding(matrix, problem, p -> true, problem.floor().orElse(0));
    }

    @Override
    String kept() {
        return "given";
    }

    @Override
    @Nullable
    SparseCholesky lifted(double floor, Grid grid) {
        if (problem.graph().size() > control.get(Thresholds.EXACT_FLOOR_SIZE)) {
            return null;
        }
        try {
            Solution found = new Completer(problem, control).complete(box, OptionalDouble.of(floor), Hint.NONE);
            return found == null || Dense.largestDifference(found.factor().toArray(), least.toArray()) > furthest(grid)
                    ? null
                    : found.factor();
        } catch (ConvergenceException e) {
            return null;
        }
    }

    @Override
    @Nullable
    DoubleFunction<@Nullable SparseCholesky> retreat() {
        BoxSolver plain = new BoxSolver(null, control, true);
        try {
            if (!problem.hasPrior() || !plain.solve(box, Hint.NONE)) {
                return null;
            }
        } catch (ConvergenceException e) {
            return null;
        }
        double[] start = PackedCholesky.pack(least.toArray(), 0);
        double[] way = Dense.plus(PackedCholesky.pack(plain.solution().factor().toArray(), 0), -1, start);
        double length = Arrays.stream(way).map(Math::abs).max().orElse(0);
        CliqueLayout layout = CliqueLayout.ofOneClique(problem.graph().size());
        return move -> move > length ? null : new SparseCholesky(layout, Dense.plus(start, move / length, way));
    }
}
