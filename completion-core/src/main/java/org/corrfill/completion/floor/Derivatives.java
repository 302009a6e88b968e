package org.corrfill.completion.floor;

import java.util.Arrays;
import org.corrfill.completion.ConvergenceException;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.iterative.Solution;
import org.corrfill.completion.linalg.ConjugateGradients;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.linalg.Spectrum;

/**
 * The dense derivatives of a solution, for any number of prices. Not thread-safe.
 *
 * <p>A change Y of the dual matrix lowers X by H Y, and the held entries determine the multipliers. So a price with the
 * derivatives G has for those entries the u that solves H u = H G there. Where they lie on the floor, as repaired ones
 * do, they cannot move both ways. The floor's push is then taken to stay as it is, which leaves H Y = (X + DI) Y (X +
 * DI). A prior T enters the dual matrix as C = (T + DI)⁻¹, so its derivatives are C H(G − u) C.
 */
public final class Derivatives {
    private static final int REFINEMENTS = 4;

    private final SpectralMap map;
    private final Hessian hessian;

    public Derivatives(Solution solution, boolean repaired, Control control) {
        Solution.Dual dual = solution.dual() == null ? new Solution.Dual(null, 0, 0) : solution.dual();
        double[][] k = repaired ? null : dual.matrix();
        Spectrum spectrum = new Spectrum(k == null ? solution.factor().toArray() : k);
        map = new SpectralMap(
                Arrays.stream(spectrum.values())
                        .map(x -> k == null ? 1 / (x + dual.damping()) : x)
                        .toArray(),
                spectrum.vectors(),
                k == null ? 0 : dual.damping() + dual.floor(),
                FloorTolerances.LAST_BARRIER);
        hessian = new Hessian(solution.plan().graph(), 0, control);
    }

    /** How many eigenvalues the floor pushes up. */
    public static long countOnFloor(Solution solution) {
        Solution.Dual dual = solution.dual();
        return dual == null || dual.matrix() == null
                ? 0
                : Arrays.stream(new Spectrum(dual.matrix()).values())
                        .filter(k -> k * (dual.damping() + dual.floor()) > 1)
                        .count();
    }

    /** G, which has each pair's derivative in both of its entries. */
    public static double[][] byPair(double[][] derivatives) {
        double[][] g = RowLoops.square(derivatives.length);
        for (int i = 0; i < g.length; i++) {
            for (int j = 0; j < g.length; j++) {
                g[i][j] = i == j ? 0 : derivatives[i][j] + derivatives[j][i];
            }
        }
        return g;
    }

    /** H Y. */
    public double[][] response(double[][] direction) {
        return map.response(direction);
    }

    /** The derivatives for the pairs that the solution holds. It leaves G − u in place of G. */
    public double[] takeHeld(double[][] g) {
        // The held entries' own derivatives pass through unchanged.
        double[] result = hessian.entries.read(g);
        hessian.entries.addTo(g, -1, result);
        // What a solve has explained is taken off G, so that a further one refines it.
        for (int round = 0; round < REFINEMENTS; round++) {
            double known = hessian.entries.dot(result, result);
            ConjugateGradients solver = hessian.solve(
                    map, map.response(g, hessian.entries), energy -> FloorTolerances.DERIVATIVES * energy);
            double[] change = solver.solution();
            RowLoops.add(result, 1, change, 0, result.length);
            hessian.entries.addTo(g, -1, change);
            if (solver.converged() || hessian.entries.dot(change, change) < FloorTolerances.REFINED * known) {
                return Arrays.copyOfRange(result, g.length, result.length);
            }
        }
        throw new ConvergenceException(
                "The known entries are too nearly singular for the derivatives to be found.",
                0,
                Double.POSITIVE_INFINITY,
                true);
    }
}
