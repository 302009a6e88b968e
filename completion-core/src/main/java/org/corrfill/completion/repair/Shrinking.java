package org.corrfill.completion.repair;

import java.util.Arrays;
import org.corrfill.completion.boundary.Boundary;
import org.corrfill.completion.boundary.Box;
import org.corrfill.completion.boundary.Line;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.iterative.Hint;
import org.corrfill.completion.views.Problem;
import org.jspecify.annotations.Nullable;

/**
 * One factor on the distance of all unlocked entries from the prior, or from 0. Those values form a line, and the
 * methods for the largest valid factor are those for its end: see {@link Boundary}.
 */
final class Shrinking {
    private final WeightedEntries entries;
    private final double[] base;
    private final double[] direction;
    private final double firstFloor;

    /** A factor that is valid, or NaN if none is. */
    private double least;

    private double most = 1;
    private Hint hint = Hint.NONE;
    private boolean costly;

    /** A floor of 0 says that the locked entries are singular. */
    Shrinking(WeightedEntries entries, Problem problem, Floor floor, Control control) {
        this.entries = entries;
        firstFloor = floor.value();
        base = problem.priorValues();
        direction = new double[base.length];
        Box bounds = entries.bounds;
        for (int p = 0; p < base.length; p++) {
            base[p] = entries.isLocked(p) ? entries.values[p] : base[p];
            direction[p] = entries.values[p] - base[p];
            if (bounds != null) {
                narrow(bounds.lower(p) - base[p], bounds.upper(p) - base[p], direction[p]);
            }
        }
        // An exact floor is taken off the diagonal, which leaves the end of a line of valid values.
        double off = floor.exact() ? firstFloor : 0;
        double level = firstFloor - off;
        Line line = bounds == null
                ? new Line(problem.graph(), Box.above(base, off), Box.above(direction, off))
                : Line.within(bounds.above(off), Box.above(base, off), Box.above(direction, off));
        if (bounds != null || entries.hasLocks() || (floor.exact() && problem.hasPrior())) {
            least = least <= most ? line.anyInside(least, most, problem.hasPrior() ? 0 : level, control) : Double.NaN;
        }
        if (Double.isNaN(least)) {
            return;
        }
        if (entries.values.length > base.length) {
            most = Boundary.last(line, least, most, level, control);
        } else {
            Boundary end = new Boundary(problem.plain(), line, least, most, level, control);
            most = end.position();
            hint = end.hint() == Hint.NONE
                    ? hint
                    : (a, b) -> (1 - off) * end.hint().get(a, b);
            costly = end.isCostly();
        }
    }

    /** The values for the first floor, or for a higher one by a proportional step back. Null if no factor works. */
    @Nullable
    Moved above(Floor floor) {
        if (Double.isNaN(least) || (firstFloor == 0 && most < RepairTolerances.LEAST_SHRINK_FACTOR)) {
            return null;
        }
        double factor = most - (most - least) * Math.max(0, floor.value() - firstFloor) / (1 - firstFloor);
        double[] values = new double[base.length];
        Arrays.setAll(
                values, p -> factor == 1 || direction[p] == 0 ? entries.values[p] : base[p] + factor * direction[p]);
        Hint guess = hint == Hint.NONE || factor == most ? hint : (a, b) -> hint.get(a, b) * factor / most;
        return new Moved(entries.clipped(values), guess, costly, factor);
    }

    /** Keeps the factors for which the factor times a slope lies between two ends. */
    private void narrow(double lower, double upper, double slope) {
        if (slope != 0) {
            least = Math.max(least, (slope > 0 ? lower : upper) / slope);
            most = Math.min(most, (slope > 0 ? upper : lower) / slope);
        } else if (lower > 0 || upper < 0) {
            most = -1;
        }
    }
}
