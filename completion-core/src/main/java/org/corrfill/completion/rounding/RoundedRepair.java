package org.corrfill.completion.rounding;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.ConvergenceException;
import org.corrfill.completion.RepairException;
import org.corrfill.completion.chordal.SparseCholesky;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.iterative.Hint;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.completion.repair.Repaired;
import org.corrfill.completion.repair.Repairer;
import org.corrfill.completion.views.Completer;
import org.corrfill.completion.views.Problem;
import org.jspecify.annotations.Nullable;

/** A repair that leaves just enough room for rounding. Its retreat keeps the locked entries. */
public final class RoundedRepair extends RoomSearch<Repaired> {
    private final double[] given;
    private final Control control;

    public RoundedRepair(Problem problem, Control control) {
        super(problem, Repairer.run(problem, control));
        this.control = control;
        given = problem.values();
    }

    @Override
    String kept() {
        return IntStream.range(0, given.length).anyMatch(problem::isLocked) ? "locked" : "";
    }

    @Override
    Rounding rounding(Repaired repaired) {
        double[] values = repaired.solution().values();
        SparseCholesky matrix = repaired.solution().factor();
        double floor = problem.floor().orElse(0);
        if (problem.floor().isEmpty()) {
            double reached = Arrays.equals(values, given) ? 0 : matrix.smallestEigenvalue();
            floor = reached >= Completer.DEFAULT_FLOOR ? Completer.DEFAULT_FLOOR : reached / 2;
        }
        return new Rounding(matrix, problem, p -> values[p] == given[p], floor);
    }

    @Override
    @Nullable
    Repaired lifted(double floor, Grid grid) {
        try {
            return Repairer.run(problem.withFloor(OptionalDouble.of(floor)), control);
        } catch (RepairException e) {
            return null;
        }
    }

    @Override
    @Nullable
    DoubleFunction<@Nullable Repaired> retreat() {
        if (problem.bounds() == null && kept().isEmpty()) {
            return null;
        }
        double[] end = endOfRetreat();
        return share -> retreated(end, share);
    }

    private @Nullable Repaired retreated(double[] end, double share) {
        double[] values = least.solution().values();
        for (int p = 0; p < values.length; p++) {
            values[p] = values[p] == end[p] ? values[p] : values[p] + share * (end[p] - values[p]);
        }
        try {
            return new Repaired(
                    problem.withValues(values).complete(control),
                    problem.shrinks() ? least.factor() * (1 - share) : least.factor());
        } catch (ConflictException | RepairException | ConvergenceException e) {
            return null;
        }
    }

    /** At each known pair, the completion of the locked entries alone, or the end of the common factor's line. */
    private double[] endOfRetreat() {
        double[] end = problem.priorValues();
        if (!problem.shrinks()) {
            SparseCholesky alone = problem.solver(control)
                    .completeOrExplain(problem.box(given, problem::isLocked), Hint.NONE)
                    .factor();
            end = Subgraph.fromMatrix(problem.graph(), alone.toArray());
        }
        for (int p = 0; p < end.length; p++) {
            end[p] = problem.isLocked(p) ? given[p] : end[p];
        }
        return end;
    }
}
