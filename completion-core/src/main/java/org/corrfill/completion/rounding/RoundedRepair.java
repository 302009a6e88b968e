package org.corrfill.completion.rounding;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.corrfill.completion.chordal.SparseFactor;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.NotConverged;
import org.corrfill.completion.control.OutOfReach;
import org.corrfill.completion.edge.Conflict;
import org.corrfill.completion.iterative.Hint;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.completion.repair.Repaired;
import org.corrfill.completion.repair.Repairer;
import org.corrfill.completion.repair.Request;
import org.corrfill.completion.views.Completer;
import org.corrfill.completion.views.OutOfBounds;
import org.corrfill.completion.views.Setting;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/**
 * A repair that leaves just enough room for rounding.
 *
 * <p>The room comes from a higher floor. Where the locks allow none, as a locked peg does, the repaired entries retreat
 * a little towards the completion of the locked ones alone. That lifts every eigenvalue which the locks leave free.
 */
public final class RoundedRepair {

    private static final int RISES = 12;
    /** How often the room is halved again in a small matrix, where flips make do with less. */
    private static final int HALVINGS = 4;
    /** A retreat goes at most so many steps of the grid, times the root of the number of variables. */
    private static final int FURTHEST = 4;

    /**
     * The outcome.
     *
     * @param repaired before rounding
     * @param rounded after it
     */
    public record Outcome(Repaired repaired, Rounded rounded) {}

    private final Request request;
    private final Setting setting;
    private final CorrelationGraph graph;
    private final double[] given;
    private final Control control;

    public RoundedRepair(Request request, Control control) {
        this.request = request;
        this.control = control;
        setting = request.setting();
        graph = setting.graph();
        given = request.values();
    }

    /** Throws {@link NoRounding} if the locks leave too little room. */
    public Outcome to(Grid grid) {
        Repaired least = Repairer.run(request, control);
        Outcome outcome = from(least, grid);
        if (outcome == null) {
            throw NoRounding.on(grid, "locked", finer -> from(least, finer) != null);
        }
        return outcome;
    }

    private @Nullable Outcome from(Repaired least, Grid grid) {
        Rounding rounding = rounding(least);
        Rounded rounded = rounding.to(grid);
        if (rounded != null) {
            return new Outcome(least, rounded);
        }
        double shortfall = rounding.shortfall(grid);
        double reached = least.solution().factor().smallestEigenvalue();
        double base = Math.max(reached, setting.floor().orElse(Completer.DEFAULT_FLOOR));
        Outcome lifted = search(room -> lifted(base + room), shortfall, 0.99 * (1 - base), grid);
        if (lifted != null
                || (setting.bounds() == null && IntStream.range(0, given.length).noneMatch(request::isLocked))) {
            return lifted;
        }
        double[] end = endOfRetreat();
        double furthest = Math.min(1, FURTHEST * Math.sqrt(graph.size()) * grid.widestStep());
        return search(share -> retreated(least, end, share), shortfall, furthest, grid);
    }

    /** Raises the room until a rounding works, and then lowers it again. A null repair means too much room. */
    private @Nullable Outcome search(
            DoubleFunction<@Nullable Repaired> withRoom, double shortfall, double most, Grid grid) {
        double low = 0;
        double high = most;
        double room = Math.min(most, 1.1 * shortfall);
        boolean bracketed = false;
        int halvings = graph.size() <= Flips.MOST_VARIABLES ? HALVINGS : 0;
        Outcome best = null;
        for (int round = 0; round < RISES + HALVINGS && low < high; round++) {
            Repaired repaired = withRoom.apply(room);
            Rounded rounded = repaired == null ? null : rounding(repaired).to(grid);
            if (repaired != null && rounded == null) {
                low = room;
            } else {
                best = repaired != null && rounded != null ? new Outcome(repaired, rounded) : best;
                high = room;
                bracketed = true;
            }
            if (best != null && halvings-- == 0) {
                break;
            }
            // The first rise is small, since the shortfall is a good estimate in a large matrix.
            room = bracketed ? (low + high) / 2 : Math.min(most, room * (1.25 + 0.5 * round));
        }
        return best;
    }

    private Rounding rounding(Repaired repaired) {
        double[] values = repaired.solution().values();
        SparseFactor matrix = repaired.solution().factor();
        double floor = setting.floor().orElse(0);
        if (setting.floor().isEmpty()) {
            double reached = Arrays.equals(values, given) ? 0 : matrix.smallestEigenvalue();
            floor = reached >= Completer.DEFAULT_FLOOR ? Completer.DEFAULT_FLOOR : reached / 2;
        }
        return new Rounding(matrix, setting, p -> values[p] == given[p], floor);
    }

    private @Nullable Repaired lifted(double floor) {
        try {
            return Repairer.run(request.withFloor(floor), control);
        } catch (OutOfReach e) {
            return null;
        }
    }

    private @Nullable Repaired retreated(Repaired least, double[] end, double share) {
        double[] values = least.solution().values();
        for (int p = 0; p < values.length; p++) {
            values[p] = values[p] == end[p] ? values[p] : values[p] + share * (end[p] - values[p]);
        }
        try {
            return new Repaired(
                    setting.complete(values, control),
                    request.shrinks() ? least.factor() * (1 - share) : least.factor());
        } catch (Conflict | OutOfBounds | OutOfReach | NotConverged e) {
            return null;
        }
    }

    /** At each known pair, the completion of the locked entries alone, or the end of the common factor's line. */
    private double[] endOfRetreat() {
        double[] end = setting.priorValues();
        if (!request.shrinks()) {
            SparseFactor alone = setting.solver(control)
                    .completeOrExplain(setting.box(given, request::isLocked), Hint.NONE)
                    .factor();
            end = Subgraph.fromMatrix(graph, alone.toArray());
        }
        for (int p = 0; p < end.length; p++) {
            end[p] = request.isLocked(p) ? given[p] : end[p];
        }
        return end;
    }
}
