package org.corrfill.completion.views;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.OptionalDouble;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.RepairException;
import org.corrfill.completion.boundary.Box;
import org.corrfill.completion.boundary.BoxSolver;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.floor.FloorCompletion;
import org.corrfill.completion.iterative.Hint;
import org.corrfill.completion.iterative.Solution;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.linalg.Validity;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/**
 * The methods for a completion under views, in the order in which they are tried. Not thread-safe.
 *
 * <ol>
 *   <li>The plain completion, under an undamped prior and within the bounds. It hands over if it is below the floor.
 *   <li>{@link FloorCompletion}, which is dense, and also takes every damped prior.
 * </ol>
 */
public final class Completer {
    /** The floor of a repair or a damped prior for which none is set. */
    public static final double DEFAULT_FLOOR = 1e-6;

    /** The significant digits of the highest floor that a refusal names. */
    private static final int DIGITS = 4;

    private final Problem problem;
    private final Control control;
    private final BoxSolver solver;

    public Completer(Problem problem, Control control) {
        this.problem = problem;
        this.control = control;
        solver = problem.solver(control);
    }

    /** The completion that the problem asks for, or a {@link ConflictException}, or {@link RepairException}. */
    Solution completeOrExplain(Box box) {
        Solution found = complete(box, problem.floor(), Hint.NONE);
        if (found == null) {
            new BoxSolver(null, control, false).completeOrExplain(box, Hint.NONE);
            String subject = problem.bounds() == null ? "The known entries" : "The known entries and bounds";
            throw outOfReach(
                    box,
                    problem.floor().orElse(0),
                    subject,
                    problem.isStress() ? "make the changes milder" : "repair them");
        }
        return found;
    }

    /** The best completion without floor or damping, or null if the box holds no valid matrix. */
    public @Nullable Solution plain(Box box, Hint hint) {
        return solver.solve(box, hint) ? solver.solution().given(problem.graph()) : null;
    }

    /** The best completion, or null if none reaches the floor. A hint is a matrix that does. */
    public @Nullable Solution complete(Box box, OptionalDouble floor, Hint hint) {
        double least = floor.isEmpty() && problem.damping() > 0 ? defaultFloor(box, hint) : floor.orElse(0);
        boolean full = Subgraph.isClique(box.graph()) && box.isExact();
        if (full || (problem.damping() == 0 && (least == 0 || hint == Hint.NONE || problem.isClosedForm()))) {
            Solution plain = plain(box, hint);
            if (plain == null || least == 0) {
                return plain;
            }
            double reached = plain.factor().smallestEigenvalue();
            if (reached >= least - (full ? Validity.tolerance(box.graph().size()) : 0)) {
                return plain;
            }
        }
        // Under bounds the solver would look for the best matrix, which is slow this near to the floor.
        double[][] feasible = problem.bounds() != null && hint != Hint.NONE ? within(box, hint) : null;
        if (feasible == null || !PackedCholesky.isDefinite(feasible, -least)) {
            // X − floor × I is valid exactly when the entries divided by 1 − floor are.
            BoxSolver lowered = new BoxSolver(null, control, hint == Hint.NONE);
            if (!lowered.solve(box.above(least), (a, b) -> hint.get(a, b) / (1 - least))) {
                return null;
            }
            double[][] matrix = lowered.solution().factor().toArray();
            feasible = within(box, (a, b) -> (1 - least) * matrix[a][b]);
        }
        double[][] cost = problem.cost(problem.extension(box, control));
        return FloorCompletion.of(
                        box, cost, problem.damping(), least, feasible, hint != Hint.NONE, problem.start(), control)
                .given(problem.graph());
    }

    /** A matrix of these entries, clipped to the box. */
    private static double[][] within(Box box, Hint entries) {
        CorrelationGraph graph = box.graph();
        double[][] matrix = new double[graph.size()][graph.size()];
        for (int i = 0; i < matrix.length; i++) {
            matrix[i][i] = 1;
            for (int j = 0; j < i; j++) {
                int p = graph.pairIndex(i, j);
                matrix[i][j] = p < 0 ? entries.get(i, j) : box.clip(p, entries.get(i, j));
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }

    /** It gives way to nearly singular entries by powers of ten, so that a small bump does not move it. */
    private double defaultFloor(Box box, Hint hint) {
        BoxSolver plain = new BoxSolver(null, control, true);
        double reached = plain.solve(box, hint) ? plain.solution().factor().smallestEigenvalue() : 0;
        double floor = DEFAULT_FLOOR;
        while (floor > (floor == DEFAULT_FLOOR ? reached / 1.1 : reached / 2) && floor > 0) {
            floor = floor < Validity.tolerance(box.graph().size()) ? 0 : floor / 10;
        }
        return floor;
    }

    /** Whether some matrix within a box has no eigenvalue below the floor. */
    public boolean reaches(Box box, double floor) {
        return new BoxSolver(null, control, false).solve(box.above(floor), Hint.NONE);
    }

    /** The refusal of a floor that a valid box rules out. It names a floor that works, found by bisection. */
    public RepairException outOfReach(Box box, double floor, String subject, String remedy) {
        double low = 0;
        for (double high = floor; high - low > Math.max(Validity.ENTRY_ERROR, Math.pow(10, -DIGITS) * high); ) {
            double middle = (low + high) / 2;
            boolean reached = reaches(box, middle);
            low = reached ? middle : low;
            high = reached ? high : middle;
        }
        low = low > Validity.tolerance(box.graph().size()) ? low : 0;
        BigDecimal shown = BigDecimal.valueOf(low).round(new MathContext(DIGITS, RoundingMode.DOWN));
        return new RepairException(
                subject + " keep the smallest eigenvalue below "
                        + BigDecimal.valueOf(floor).stripTrailingZeros()
                        + ": at best they reach " + shown.stripTrailingZeros()
                        + ". Lower the minimum eigenvalue to that, or " + remedy + ".",
                low);
    }
}
