package org.corrfill.completion.edge;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.corrfill.completion.chordal.CliqueLayout;
import org.corrfill.completion.chordal.SparseFactor;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.iterative.Solver;
import org.corrfill.completion.pattern.PathSection;
import org.corrfill.completion.pattern.PegGroups;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.jspecify.annotations.Nullable;

/**
 * Finds the range of a pair.
 *
 * <p>A correlation is the cosine of an angle. Where every path between the two variables passes through a third, the
 * two sides can turn freely about it, so their angles combine by the triangle inequality on the sphere. Between such
 * variables, the range is a closed form if the pair only completes cliques, and is the end of a line otherwise.
 * Variables that are pegged to each other are merged first.
 */
public final class RangeSearch {

    private final CorrelationGraph graph;
    private final double[] values;
    private final Control control;
    /** A valid matrix with the other entries, once one is found. */
    private @Nullable SparseFactor witness;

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
            // Without the pair the graph may not be chordal. A value that fits shows more cheaply that the rest is
            // valid.
            Interval range = search.between(a, b, false);
            values[pair] = (range.lower() + range.upper()) / 2;
            if (new Solver(PatternPlan.of(whole), control, false).solve(values)) {
                return range;
            }
        }
        return search.between(a, b, true);
    }

    private SparseFactor witness() {
        if (witness == null) {
            witness = ConflictSearch.solveOrExplain(new Solver(PatternPlan.of(graph), control, false), values, control)
                    .factor();
        }
        return witness;
    }

    /** Unless it is {@code checked}, the range means nothing if the other entries conflict. */
    private Interval between(int a, int b, boolean checked) {
        if (Arrays.stream(values).anyMatch(value -> PegGroups.peg(value) != 0)) {
            PegGroups pegs = PegGroups.among(graph, values);
            double[] shared = pegs.merge(graph, values);
            if (shared != null) {
                try {
                    Interval merged = new RangeSearch(PartialCorrelation.of(pegs.graph(), shared), control)
                            .between(pegs.groupOf(a), pegs.groupOf(b), checked);
                    return pegs.sign(a, b) > 0 ? merged : new Interval(-merged.upper(), -merged.lower());
                } catch (Conflict inMergedVariables) {
                    // Its proof has to be in the original variables.
                    witness();
                }
            }
        }
        if (checked) {
            witness();
        }
        return a == b ? new Interval(1, 1) : alongPath(a, b);
    }

    private Interval alongPath(int a, int b) {
        return PathSection.between(graph, a, b).stream()
                .map(this::across)
                .reduce(RangeSearch::join)
                .orElse(new Interval(-1, 1));
    }

    private static Interval join(Interval x, Interval y) {
        double xNarrow = Math.acos(x.upper());
        double xWide = Math.acos(x.lower());
        double yNarrow = Math.acos(y.upper());
        double yWide = Math.acos(y.lower());
        return new Interval(
                xWide + yWide < Math.PI
                        ? cosine(x.lower(), y.lower(), -1)
                        : xNarrow + yNarrow > Math.PI ? cosine(x.upper(), y.upper(), -1) : -1,
                xNarrow > yWide
                        ? cosine(x.upper(), y.lower(), 1)
                        : yNarrow > xWide ? cosine(x.lower(), y.upper(), 1) : 1);
    }

    /** The cosine of the difference (sign 1) or the sum (sign −1) of the angles with these cosines. */
    private static double cosine(double x, double y, int sign) {
        return clamp(x * y + sign * Math.sqrt((1 - x) * (1 + x) * ((1 - y) * (1 + y))));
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

        double[] direction = new double[pair + 1];
        direction[pair] = 1;
        Line line = new Line(plan.graph(), Arrays.copyOf(part.select(values), pair + 1), direction);
        Interval range = withinCliques(plan, line, part, a, b);
        for (Subgraph piece : plan.pieces()) {
            if (Arrays.stream(piece.pairs()).anyMatch(p -> p == pair)) {
                double inside = witness().get(section.from(), section.to());
                PieceEnd ends = new PieceEnd(
                        line.within(piece), inside, () -> witness().among(part.inWhole(piece.variables())), control);
                double upper = ends.last(1, range.upper(), 0);
                range = new Interval(Math.min(upper, -ends.last(-1, -range.lower(), 0)), upper);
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
                SparseFactor factor = regress(part.inWhole(given), part.variables()[a], part.variables()[b]);
                double centre = factor.get(s, s + 1);
                double radius = factor.weight(factor.layout().diagonal(s))
                        * factor.weight(factor.layout().diagonal(s + 1));
                // Where rounding blurs the rank, the factor's lift would widen the range by its square root.
                boolean blurred = factor.lift() > 0;
                lower = Math.max(
                        lower, clamp(blurred ? -line.reversed().lastInClique(clique, -centre, 1, 0) : centre - radius));
                upper = Math.min(upper, clamp(blurred ? line.lastInClique(clique, centre, 1, 0) : centre + radius));
            }
        }
        return new Interval(Math.min(lower, upper), upper);
    }

    /** The completion of a clique and two further variables, which come last and are unknown to each other. */
    private SparseFactor regress(int[] given, int a, int b) {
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
        return new SparseFactor(layout, entries);
    }

    private static double clamp(double correlation) {
        return Math.max(-1, Math.min(1, correlation));
    }
}
