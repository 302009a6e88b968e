package org.corrfill.completion.boundary;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.ConvergenceException;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.Thresholds;
import org.corrfill.completion.interior.Margin;
import org.corrfill.completion.interior.Program;
import org.corrfill.completion.iterative.Certificate;
import org.corrfill.completion.iterative.DualAscent;
import org.corrfill.completion.iterative.Hint;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.iterative.Solution;
import org.corrfill.completion.iterative.Solver;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;

/**
 * Removes the bystanders from a conflict, first variables and then entries, and then makes its certificate sharp.
 *
 * <p>Whatever weighs least in the certificate is left out on trial, many at a time while the rest still conflicts.
 */
public final class ConflictSearch {
    /** The operations that planning a trial takes for each pair. */
    private static final double PLANNING = 2000;

    /** A conflict is gross beside another if its eigenvalue is so many times as negative, and below the least. */
    private static final double GROSS = 5;

    private static final double LEAST_GROSS = 0.1;
    private static final int GROSS_STEPS = 20;

    private final CorrelationGraph graph;
    private final Box box;
    private final Control control;
    private Certificate certificate;
    private double budget;

    /** Whether a trial gave up, so that what it left out may be a bystander after all. */
    private boolean undecided;

    private boolean minimal;

    private ConflictSearch(Box box, Certificate found, double work, Control control) {
        graph = box.graph();
        this.box = box;
        this.control = control;
        certificate = found;
        budget = control.get(Thresholds.CONFLICT_WORK) + 2 * work;
    }

    /** The completion of these values, or a {@link ConflictException}. */
    public static Solution completeOrExplain(PatternPlan plan, double[] values, Control control) {
        return solveOrExplain(new Solver(plan, control, true), values, control);
    }

    static Solution solveOrExplain(Solver solver, double[] values, Control control) {
        if (!solver.solve(values)) {
            throw explain(Box.exact(solver.plan().graph(), values), solver.certificate(), solver.work(), control);
        }
        return solver.solution();
    }

    /** The proof of a solver that has failed on these values, cut down as far as the budget allows. */
    public static Certificate narrowed(Solver failed, double[] values, Control control) {
        ConflictSearch search = new ConflictSearch(
                Box.exact(failed.plan().graph(), values), failed.certificate(), failed.work(), control);
        search.dropBystanders(true);
        return search.certificate;
    }

    /** Takes a proof, and the work that it took. */
    static ConflictException explain(Box box, Certificate found, double work, Control control) {
        ConflictSearch worst = cutDown(box, found, work, control);
        // A slight conflict must not hide a gross one, which a raised diagonal does not cure and a few steps prove.
        double lift = Math.max(LEAST_GROSS, GROSS * worst.deficit());
        ConflictSearch lifted =
                new ConflictSearch(box.above(-lift), found, work, control.withIterationLimit(GROSS_STEPS));
        if (lift < 1 && lifted.conflicts(Subgraph.whole(box.graph()))) {
            lifted.dropBystanders(true);
            ConflictSearch other = new ConflictSearch(box, lifted.certificate, work, control);
            if (!other.isClique() || other.conflicts(lifted.certificate.place())) {
                other = cutDown(box, other.certificate, work, control);
                worst = other.deficit() > worst.deficit() ? other : worst;
            }
        }
        Subgraph place = worst.certificate.place();
        double[] values = box.ends(worst.certificate);
        boolean[] bounds = new boolean[place.pairs().length];
        for (int p = 0; p < bounds.length; p++) {
            bounds[p] = box.isBound(place.pairs()[p]);
        }
        PartialCorrelation entries = PartialCorrelation.of(place.graph(), place.select(values));
        return new ConflictException(
                entries, worst.certificate.weights(), bounds, worst.certificate.bound(values), worst.minimal);
    }

    private static ConflictSearch cutDown(Box box, Certificate found, double work, Control control) {
        ConflictSearch search = new ConflictSearch(box, found, work, control);
        search.minimal = search.dropBystanders(true) && search.dropBystanders(false) && !search.undecided;
        search.sharpen();
        return search;
    }

    /** How far below 0 the certificate proves the smallest eigenvalue to be. */
    private double deficit() {
        return -certificate.bound(box.ends(certificate));
    }

    /** Returns false if the budget runs out first. */
    private boolean dropBystanders(boolean variables) {
        Set<Integer> needed = new HashSet<>();
        int batch = Integer.MAX_VALUE;
        while (!isClique() && !isCycle()) {
            int[] items = variables
                    ? certificate.place().variables()
                    : certificate.place().pairs();
            int offset = variables ? 0 : certificate.place().variables().length;
            double[] weights = certificate.weights();
            batch = Math.max(1, Math.min(batch, items.length / 2));
            Set<Integer> dropped = IntStream.range(0, items.length)
                    .filter(i -> !needed.contains(items[i]))
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> Math.abs(weights[offset + i])))
                    .limit(batch)
                    .map(i -> items[i])
                    .collect(Collectors.toSet());
            if (dropped.isEmpty() || budget < 0) {
                return dropped.isEmpty();
            }
            int[] rest = Arrays.stream(certificate.place().pairs())
                    .filter(p -> variables
                            ? !dropped.contains(graph.first(p)) && !dropped.contains(graph.second(p))
                            : !dropped.contains(p))
                    .toArray();
            Subgraph part = Subgraph.spannedBy(graph, rest);
            budget -= PLANNING * rest.length;
            if (!conflicts(part)) {
                if (batch == 1) {
                    needed.addAll(dropped);
                }
                batch /= 2;
            }
        }
        return true;
    }

    /** Finds the least that has to be added to the diagonal, which is the best bound that any Y gives. */
    private void sharpen() {
        Subgraph part = certificate.place();
        Box intervals = box.within(part);
        if (isClique() && !intervals.hasBounds()) {
            return;
        }
        double[] own = part.select(box.ends(certificate));
        double work = Program.work(part.graph().size(), own.length, control);
        double allowance =
                Math.min(control.get(Thresholds.CONFLICT_WORK), control.get(Thresholds.DUAL_ASCENT_SHARE) * work);
        DualAscent sparse = new DualAscent(part.graph(), own, new double[own.length], -1, control, allowance);
        try {
            boolean closed = !intervals.hasBounds()
                    && sparse.run(1, 0, t -> Math.max(1e-10, BoundaryTolerances.SHARPNESS * Math.abs(t)));
            sparse.certificate().ifPresent(found -> keepIfSharper(found.within(graph, part)));
            if (!closed && work < 10 * control.get(Thresholds.CONFLICT_WORK)) {
                double[][] y = Margin.sharpest(
                        intervals.program(), BoundaryTolerances.SHARPNESS, control.counter("The certificate"));
                keepIfSharper(Certificate.of(part, (i, j) -> y[i][j]));
            }
        } catch (ConvergenceException unsharpened) {
            // The certificate at hand is a proof too, only with a weaker bound.
        }
    }

    private void keepIfSharper(Certificate other) {
        certificate = other.bound(box.ends(other)) < certificate.bound(box.ends(certificate)) ? other : certificate;
    }

    /** Whether a part provably conflicts. If so, its proof is kept. */
    private boolean conflicts(Subgraph part) {
        BoxSolver solver = new BoxSolver(null, control, false);
        try {
            if (solver.solve(box.within(part), Hint.NONE)) {
                return false;
            }
            certificate = solver.certificate().within(graph, part);
            return true;
        } catch (ConvergenceException e) {
            undecided = true;
            return false;
        } finally {
            budget -= solver.work();
        }
    }

    /** Conflicts in known cliques come cut down, and with their exact eigenvalue. */
    private boolean isClique() {
        return Subgraph.isClique(certificate.place().graph())
                && Arrays.stream(certificate.place().pairs()).noneMatch(box::isBound);
    }

    /** Without any one of its pairs, a cycle is a path, which always has a completion. */
    private boolean isCycle() {
        return certificate.place().pairs().length == certificate.place().variables().length;
    }
}
