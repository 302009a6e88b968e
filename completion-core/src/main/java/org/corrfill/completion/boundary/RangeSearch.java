package org.corrfill.completion.boundary;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.chordal.CliqueLayout;
import org.corrfill.completion.chordal.SparseCholesky;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.iterative.Hint;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.iterative.Solution;
import org.corrfill.completion.iterative.Solver;
import org.corrfill.completion.pattern.Biconnected;
import org.corrfill.completion.pattern.PathSection;
import org.corrfill.completion.pattern.PegGroups;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.jspecify.annotations.Nullable;

/**
 * Finds the range of a pair. Each step leaves a smaller problem to the next:
 *
 * <ol>
 *   <li>Bounds on other unknown pairs count only in the pair's biconnected part. If that has any, the ends are those of
 *       a line, by {@link PieceEnd}.
 *   <li>Pegged variables are merged, which removes their singularity.
 *   <li>Variables that every path must pass cut the graph into sections, whose ranges {@link Interval#join} joins.
 *   <li>Each known clique that the pair completes limits it in closed form.
 *   <li>If the pair lies in a piece that is not chordal, {@link PieceEnd} narrows that range.
 * </ol>
 */
public final class RangeSearch {
    private final CorrelationGraph graph;
    private final double[] values;
    private final Control control;
    /** A valid matrix with the other entries, once one is found. */
    private @Nullable SparseCholesky witness;

    private RangeSearch(PartialCorrelation others, Control control) {
        this.control = control;
        graph = others.graph();
        values = others.values();
    }

    public static Interval find(PartialCorrelation known, int a, int b, Control control) {
        CorrelationGraph whole = known.graph();
        int pair = whole.pairIndex(a, b);
        double[] values = known.values();
        Subgraph rest = new Subgraph(
                whole,
                IntStream.range(0, whole.size()).toArray(),
                IntStream.range(0, whole.pairCount()).filter(p -> p != pair).toArray());
        RangeSearch search = new RangeSearch(PartialCorrelation.of(rest.graph(), rest.select(values)), control);
        if (pair >= 0 && whole.isChordal()) {
            // Without the pair the graph may not be chordal. A value that fits shows cheaply that the rest is valid.
            Interval range = search.between(a, b, false);
            values[pair] = (range.lower() + range.upper()) / 2;
            if (new Solver(PatternPlan.of(whole), control, false).solve(values)) {
                return range;
            }
        }
        return search.between(a, b, true);
    }

    /** The same within a box, which has the other known entries, the bounds, and an interval for the pair itself. */
    public static Interval find(Box box, int pair, Control control) {
        CorrelationGraph graph = box.graph();
        Solution valid = new BoxSolver(null, control, false).completeOrExplain(box, Hint.NONE);
        int[] pairs = Biconnected.blocks(graph).stream()
                .filter(block -> Arrays.binarySearch(block, pair) >= 0)
                .findFirst()
                .orElseThrow();
        Subgraph part = Subgraph.spannedBy(graph, pairs);
        int own = Arrays.binarySearch(pairs, pair);
        double[] base = Arrays.stream(pairs)
                .mapToDouble(p -> p == pair ? 0 : box.lower(p))
                .toArray();
        Box origin = box.within(part).fixing(base, p -> p == own || base[p] == box.upper(pairs[p]));
        Interval range;
        if (origin.hasBounds()) {
            double inside = valid.factor().get(graph.first(pair), graph.second(pair));
            PieceEnd ends = new PieceEnd(
                    Line.ofPair(origin, own), inside, () -> valid.factor().among(part.variables()), control);
            range = ends.within(Math.max(-1, box.lower(pair)), Math.min(1, box.upper(pair)));
        } else {
            CorrelationGraph block = part.graph();
            range = find(PartialCorrelation.of(block, base), block.first(own), block.second(own), control);
        }
        return new Interval(box.clip(pair, range.lower()), box.clip(pair, range.upper()));
    }

    private SparseCholesky witness() {
        if (witness == null) {
            witness = ConflictSearch.solveOrExplain(new Solver(PatternPlan.of(graph), control, false), values, control)
                    .factor();
        }
        return witness;
    }

    /** Unless it is {@code checked}, the range means nothing if the other entries conflict. */
    private Interval between(int a, int b, boolean checked) {
        PegGroups pegs = PegGroups.among(graph, values);
        if (pegs != null) {
            try {
                Interval merged = new RangeSearch(PartialCorrelation.of(pegs.graph(), pegs.values()), control)
                        .between(pegs.groupOf(a), pegs.groupOf(b), checked);
                return pegs.sign(a, b) > 0 ? merged : new Interval(-merged.upper(), -merged.lower());
            } catch (ConflictException inMergedVariables) {
                // Its proof has to be in the original variables.
                witness();
            }
        }
        if (checked) {
            witness();
        }
        if (a == b) {
            return new Interval(1, 1);
        }
        return PathSection.between(graph, a, b).stream()
                .map(this::across)
                .reduce(Interval::join)
                .orElse(new Interval(-1, 1));
    }

    private Interval across(PathSection section) {
        int known = graph.pairIndex(section.from(), section.to());
        if (known >= 0) {
            return new Interval(values[known], values[known]);
        }
        Subgraph part = Subgraph.induced(graph, section.variables());
        int a = Arrays.binarySearch(part.variables(), section.from());
        int b = Arrays.binarySearch(part.variables(), section.to());
        PatternPlan plan = PatternPlan.of(Subgraph.extend(part.graph(), new int[] {a, b}));
        int pair = part.pairs().length;
        Line line = Line.ofPair(Box.exact(plan.graph(), Arrays.copyOf(part.select(values), pair + 1)), pair);
        Interval range = withinCliques(plan, line, part, a, b);
        for (Subgraph piece : plan.pieces()) {
            if (Arrays.stream(piece.pairs()).anyMatch(p -> p == pair)) {
                double inside = witness().get(section.from(), section.to());
                PieceEnd ends = new PieceEnd(
                        line.within(piece), inside, () -> witness().among(part.inWhole(piece.variables())), control);
                range = ends.within(range.lower(), range.upper());
            }
        }
        return range;
    }

    /** Each known clique with both variables allows their partial correlation given its others to be from −1 to 1. */
    private Interval withinCliques(PatternPlan plan, Line line, Subgraph part, int a, int b) {
        double lower = -1;
        double upper = 1;
        for (int[] clique : plan.knownCliques()) {
            int[] given = Arrays.stream(clique).filter(v -> v != a && v != b).toArray();
            int s = given.length;
            if (s > 0 && s == clique.length - 2) {
                SparseCholesky factor = regress(part.inWhole(given), part.variables()[a], part.variables()[b]);
                double centre = factor.get(s, s + 1);
                double radius = factor.weight(factor.layout().diagonal(s))
                        * factor.weight(factor.layout().diagonal(s + 1));
                // Where rounding blurs the rank, the factor's lift would widen the range by its square root.
                boolean blurred = factor.lift() > 0;
                lower = Math.max(
                        lower,
                        Interval.clamp(
                                blurred ? -line.reversed().lastInClique(clique, -centre, 1, 0) : centre - radius));
                upper = Math.min(
                        upper, Interval.clamp(blurred ? line.lastInClique(clique, centre, 1, 0) : centre + radius));
            }
        }
        return new Interval(Math.min(lower, upper), upper);
    }

    /** The completion of a clique and two further variables, which come last and are unknown to each other. */
    private SparseCholesky regress(int[] given, int a, int b) {
        int s = given.length;
        int[] order = IntStream.concat(Arrays.stream(given), IntStream.of(a, b)).toArray();
        int[][] cliques = {
            IntStream.range(0, s + 1).toArray(),
            IntStream.range(0, s + 2).filter(i -> i != s).toArray()
        };
        CliqueLayout layout = new CliqueLayout(s + 2, cliques, new int[] {-1, 0});
        double[] entries = new double[layout.slotCount()];
        for (int i = 0; i < order.length; i++) {
            entries[layout.diagonal(i)] = 1;
            for (int j = 0; j < Math.min(i, s); j++) {
                entries[layout.slot(i, j)] = values[graph.pairIndex(order[i], order[j])];
            }
        }
        return new SparseCholesky(layout, entries);
    }
}
