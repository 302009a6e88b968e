package org.corrfill.completion;

import java.util.Arrays;

/** Finds where the values {@code base + t × direction} have a completion. Those t form an interval. */
final class Boundary {
    private final Solver solver;
    private final double[] base;
    private final double[] direction;
    private final double precision;

    Boundary(CompletionPlan plan, double[] base, double[] direction, SolverOptions options) {
        solver = new Solver(plan, options, false);
        this.base = base;
        this.direction = direction;
        precision = plan.parts.isEmpty() ? 1e-13 : 1e-8;
    }

    /** Some t between two limits that has a completion, or NaN. Each certificate rules out one side. */
    double anyInside(double from, double to) {
        double low = from;
        double high = to;
        for (double t = from; ; t = (low + high) / 2) {
            SolverOptions.checkInterrupt();
            try {
                if (solver.solve(at(t))) {
                    return t;
                }
                Certificate certificate = solver.certificate();
                double slope = certificate.slope(direction);
                double root = -certificate.bound(base) / slope;
                low = slope > 0 ? Math.max(t, root) : low;
                high = slope > 0 ? high : Math.min(t, root);
            } catch (ConvergenceException e) {
                if (t != from) {
                    throw e;
                }
                low += precision;
            }
            if (!(high - low > precision)) {
                return Double.NaN;
            }
        }
    }

    /** The t nearest to {@code limit} that has a completion, by bisection from one that does. */
    double furthest(double inside, double limit) {
        if (fits(limit)) {
            return limit;
        }
        double good = inside;
        double bad = limit;
        while (Math.abs(bad - good) > precision) {
            double middle = (good + bad) / 2;
            if (fits(middle)) {
                good = middle;
            } else {
                bad = middle;
            }
        }
        return good;
    }

    private boolean fits(double t) {
        SolverOptions.checkInterrupt();
        try {
            return solver.solve(at(t));
        } catch (ConvergenceException e) {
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
