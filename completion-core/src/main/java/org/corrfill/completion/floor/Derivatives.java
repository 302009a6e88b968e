package org.corrfill.completion.floor;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.corrfill.completion.ConvergenceException;
import org.corrfill.completion.boundary.Box;
import org.corrfill.completion.boundary.BoxSolver;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.iterative.Hint;
import org.corrfill.completion.iterative.Solution;
import org.corrfill.completion.linalg.ConjugateGradients;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.linalg.Spectrum;
import org.corrfill.completion.pattern.Subgraph;

/**
 * The dense derivatives of a solution, for any number of prices. Not thread-safe.
 *
 * <p>A change Y of the dual matrix lowers X by H Y, and the held entries determine the multipliers. So a price with the
 * derivatives G has for those entries the u that solves H u = H G there. Entries that {@link Give} add their μR to
 * the left side. A prior T enters the dual matrix as C = (T + DI)⁻¹, so its derivatives are C H(G − u) C.
 */
public final class Derivatives {
    private static final int REFINEMENTS = 4;

    private final SpectralMap map;
    private final Hessian hessian;
    private final Give give;

    /** Among the diagonal and then the held pairs. */
    private final BitSet rigid;

    private Derivatives(SpectralMap map, Hessian hessian, Give give, BitSet rigid) {
        this.map = map;
        this.hessian = hessian;
        this.give = give;
        this.rigid = rigid;
    }

    /** Those of a solution whose entries have room to move. */
    public static Derivatives of(Solution solution, Control control) {
        Solution.Dual dual = solution.dual() == null ? new Solution.Dual(null, 0, 0) : solution.dual();
        Spectrum k = dual.spectrum();
        Spectrum spectrum = k == null ? new Spectrum(solution.factor().toArray()) : k;
        SpectralMap map = new SpectralMap(
                Arrays.stream(spectrum.values()).map(x -> k == null ? 1 / x : x).toArray(),
                spectrum.vectors(),
                dual.damping() + dual.floor(),
                FloorTolerances.LAST_BARRIER);
        return new Derivatives(map, new Hessian(solution.plan().graph(), 0, control), Give.NONE, new BitSet());
    }

    /**
     * Those of entries on the boundary, whose solution has no dual matrix. So they are solved again, on the face that
     * the firm ones allow.
     *
     * @param box the held pairs, at the values from which they give way
     * @param firm those that do not, alone or together
     */
    public static Derivatives onBoundary(
            Box box, Subgraph firm, Give give, double[][] cost, double damping, double floor, Control control) {
        double level = Math.max(0, floor - FloorTolerances.NEAR_FLOOR);
        double[][] feasible = new BoxSolver(null, control, true)
                .completeOrExplain(box.within(firm).above(level), Hint.NONE)
                .factor()
                .toArray();
        Dense.add(feasible, -level, feasible);
        IntStream.range(0, feasible.length).forEach(i -> feasible[i][i] = 1);
        Face face = new Face(feasible, level, FloorTolerances.TOUCHING);
        DualNewton newton = new DualNewton(box, give, cost, damping, face, null, control);
        if (newton.solve(x -> true) == null) {
            throw tooSingular();
        }
        int n = cost.length;
        BitSet rigid = new BitSet();
        face.rigid(Subgraph.entries(box.graph(), firm.pairs())).stream()
                .forEach(e -> rigid.set(e < n ? e : n + firm.pairs()[e - n]));
        return new Derivatives(newton.map(), new Hessian(box.graph(), face.ridge(), control), give, rigid);
    }

    /** Whether a held pair cannot move both ways, so that its derivative means nothing. */
    public boolean isRigid(int pair) {
        return rigid.get(hessian.entries.order() + pair);
    }

    /** How many eigenvalues the floor pushes up. */
    public static long countOnFloor(Solution solution) {
        Solution.Dual dual = solution.dual();
        Spectrum spectrum = dual == null ? null : dual.spectrum();
        return dual == null || spectrum == null
                ? 0
                : Arrays.stream(spectrum.values())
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
        double size = 0;
        // What a solve has explained is taken off G, so that a further one refines it.
        for (int round = 0; round < REFINEMENTS; round++) {
            size = Math.max(size, hessian.entries.dot(result, result));
            ConjugateGradients solver = hessian.solve(
                    map,
                    give,
                    give.addTo(map.response(g, hessian.entries), -1, result),
                    energy -> FloorTolerances.DERIVATIVES * energy);
            double[] change = solver.solution();
            RowLoops.add(result, 1, change, 0, result.length);
            hessian.entries.addTo(g, -1, change);
            // The face leaves the multipliers of rigid entries free, so those need not settle.
            rigid.stream().forEach(e -> change[e] = 0);
            if ((solver.converged() && give.softness() == 0)
                    || hessian.entries.dot(change, change) <= FloorTolerances.REFINED * size) {
                return Arrays.copyOfRange(result, g.length, result.length);
            }
        }
        throw tooSingular();
    }

    private static ConvergenceException tooSingular() {
        return new ConvergenceException(
                "The known entries are too nearly singular for the derivatives to be found.",
                0,
                Double.POSITIVE_INFINITY,
                true);
    }
}
