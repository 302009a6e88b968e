package org.corrfill.completion.edge;

import java.util.Arrays;
import org.corrfill.completion.chordal.SparseInverse;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.NotConverged;
import org.corrfill.completion.iterative.Certificate;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.iterative.Solver;
import org.corrfill.completion.linalg.RowLoops;

/** Finds where the values {@code base + t × direction} have a completion. Those t form an interval. */
public final class Boundary {
    /** Iteration comes no nearer to the boundary than this, and extrapolates the rest. */
    private static final double NEAR = 1e-6;

    private final PatternPlan plan;
    private final Solver solver;
    private final double[] base;
    private final double[] direction;
    private final double precision;

    public Boundary(PatternPlan plan, double[] base, double[] direction, Control control) {
        this.plan = plan;
        solver = new Solver(plan, control.withTolerance(1e-5), true);
        this.base = base;
        this.direction = direction;
        precision = plan.isClosedForm() ? 1e-13 : 1e-9;
    }

    /** Some t between two limits that has a completion, or NaN. Each certificate rules out one side. */
    public double anyInside(double from, double to) {
        double low = from;
        double high = to;
        for (double t = from; ; t = (low + high) / 2) {
            Control.checkInterrupt();
            try {
                if (solver.solve(at(t))) {
                    return t;
                }
                Certificate certificate = solver.certificate();
                double slope = certificate.slope(direction);
                double root = -certificate.bound(base) / slope;
                low = slope > 0 ? Math.max(t, root) : low;
                high = slope > 0 ? high : Math.min(t, root);
            } catch (NotConverged e) {
                if (t != from || !e.isSingular()) {
                    throw e;
                }
            }
            if (!(high - low > precision)) {
                return Double.NaN;
            }
        }
    }

    /**
     * Fails if iteration cannot confirm a t that is known to have a completion, since it could then confirm no other.
     */
    void requireInside(double t) {
        if (!solver.solve(at(t))) {
            throw new NotConverged(
                    "The known entries allow only singular completions, or nearly so, which hides the range.",
                    0,
                    Double.POSITIVE_INFINITY,
                    true);
        }
    }

    /**
     * The t nearest to {@code limit} that has a completion, starting from one that does.
     *
     * <p>It bisects. Where that means iterating, it also uses that the slope of log det grows as one over the distance
     * to the boundary, so that two slopes predict it. This spares the slowest solves, those just inside and just
     * outside.
     */
    public double furthest(double inside, double limit) {
        if (fits(limit)) {
            return limit;
        }
        double good = inside;
        double bad = limit;
        double slope = Double.NaN;
        double distance = Double.NaN;
        while (Math.abs(bad - good) > precision) {
            double share = distance / (bad - good);
            double trial = good + (share > 0 && share < 1 ? 0.8 * distance : (bad - good) / 2);
            if (!fits(trial)) {
                bad = trial;
                distance = Double.NaN;
                continue;
            }
            double steeper = slope();
            double step = trial - good;
            distance = steeper / slope > 1 ? step / (steeper / slope - 1) : Double.NaN;
            slope = steeper;
            good = trial;
            if (Math.abs(distance) < Math.min(NEAR, Math.abs(bad - good)) && Math.abs(step) < 10 * NEAR) {
                return good + distance;
            }
        }
        return good;
    }

    /** Half the derivative of log det at the last t that fitted; NaN where it is not needed or does not exist. */
    private double slope() {
        if (plan.isClosedForm() || solver.solution().factor().isSingular()) {
            return Double.NaN;
        }
        return RowLoops.dot(plan.gather(SparseInverse.of(solver.solution().factor())), direction, 0, direction.length);
    }

    private boolean fits(double t) {
        Control.checkInterrupt();
        try {
            return solver.solve(at(t));
        } catch (NotConverged e) {
            if (e.isSingular()) {
                return false;
            }
            throw e;
        }
    }

    private double[] at(double t) {
        double[] values = new double[base.length];
        Arrays.setAll(values, p -> base[p] + t * direction[p]);
        return values;
    }
}
