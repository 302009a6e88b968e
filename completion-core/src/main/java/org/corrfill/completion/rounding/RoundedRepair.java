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
import org.jspecify.annotations.Nullable;

/** A repair that leaves just enough room for rounding. Its retreat keeps the locked entries. */
public final class RoundedRepair extends RoomSearch<Repaired> {
    private final Request request;
    private final double[] given;
    private final Control control;

    public RoundedRepair(Request request, Control control) {
        super(request.setting(), Repairer.run(request, control));
        this.request = request;
        this.control = control;
        given = request.values();
    }

    @Override
    String kept() {
        return IntStream.range(0, given.length).anyMatch(request::isLocked) ? "locked" : "";
    }

    @Override
    Rounding rounding(Repaired repaired) {
        double[] values = repaired.solution().values();
        SparseFactor matrix = repaired.solution().factor();
        double floor = setting.floor().orElse(0);
        if (setting.floor().isEmpty()) {
            double reached = Arrays.equals(values, given) ? 0 : matrix.smallestEigenvalue();
            floor = reached >= Completer.DEFAULT_FLOOR ? Completer.DEFAULT_FLOOR : reached / 2;
        }
        return new Rounding(matrix, setting, p -> values[p] == given[p], floor);
    }

    @Override
    @Nullable
    Repaired lifted(double floor, Grid grid) {
        try {
            return Repairer.run(request.withFloor(floor), control);
        } catch (OutOfReach e) {
            return null;
        }
    }

    @Override
    @Nullable
    DoubleFunction<@Nullable Repaired> retreat() {
        if (setting.bounds() == null && kept().isEmpty()) {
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
            end = Subgraph.fromMatrix(setting.graph(), alone.toArray());
        }
        for (int p = 0; p < end.length; p++) {
            end[p] = request.isLocked(p) ? given[p] : end[p];
        }
        return end;
    }
}
