package org.corrfill.completion.repair;

import org.corrfill.completion.control.Control;
import org.corrfill.completion.edge.Boundary;
import org.corrfill.completion.edge.Box;
import org.corrfill.completion.edge.Line;
import org.corrfill.completion.iterative.Hint;
import org.corrfill.completion.views.Setting;
import org.jspecify.annotations.Nullable;

/** One factor on the distance of all unlocked entries from the prior, or from 0. That is a line of values. */
final class Shrinking implements Candidates {
    /** With a smaller factor, singular locks admit the entries only because they are within the tolerance of 0. */
    private static final double NOTHING = 1e-4;

    private final RepairProblem problem;
    private final Line line;
    private final Completer completer;
    private final double firstLevel;

    /** A factor that is valid, or NaN if none is. */
    private double least;

    private double most = 1;
    private Hint hint = Hint.NONE;
    private @Nullable Repaired latest;

    /** A first level of 0 says that the locked entries are singular. */
    Shrinking(RepairProblem problem, Setting setting, double firstLevel, Control control) {
        this.problem = problem;
        this.firstLevel = firstLevel;
        double[] base = setting.priorValues();
        double[] direction = new double[base.length];
        for (int p = 0; p < base.length; p++) {
            base[p] = problem.isLocked(p) ? problem.values[p] : base[p];
            direction[p] = problem.values[p] - base[p];
        }
        line = new Line(setting.graph(), base, direction);
        completer = new Completer(setting, control);
        Box bounds = problem.bounds;
        for (int p = 0; bounds != null && p < base.length; p++) {
            narrow(bounds.lower(p) - base[p], bounds.upper(p) - base[p], direction[p]);
        }
        Line whole = bounds == null ? line : Line.within(bounds, base, direction);
        if (bounds != null || problem.hasLocks()) {
            least = least <= most
                    ? whole.anyInside(least, most, setting.hasPrior() ? 0 : firstLevel, control)
                    : Double.NaN;
        }
        if (Double.isNaN(least)) {
            return;
        }
        if (problem.values.length > base.length) {
            most = Boundary.last(whole, least, most, firstLevel, control);
        } else {
            Boundary end = new Boundary(setting.plain(), line, least, most, firstLevel, control);
            most = end.position();
            hint = end.hint();
        }
    }

    @Override
    public @Nullable Repaired at(double level) {
        if (Double.isNaN(least) || (firstLevel == 0 && most < NOTHING)) {
            return null;
        }
        double factor = most - (most - least) * Math.max(0, level - firstLevel) / (1 - firstLevel);
        Repaired earlier = latest;
        Hint guess =
                earlier == null ? hint : (a, b) -> earlier.solution().factor().get(a, b) * factor / earlier.factor();
        double[] values = line.at(factor);
        if (factor == 1) {
            System.arraycopy(problem.values, 0, values, 0, values.length);
        }
        latest = new Repaired(completer.complete(problem.clipped(values), guess), factor);
        return latest;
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
