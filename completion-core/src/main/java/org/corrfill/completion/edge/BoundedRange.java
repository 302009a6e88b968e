package org.corrfill.completion.edge;

import java.util.Arrays;
import org.corrfill.completion.chordal.SparseFactor;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.iterative.Hint;
import org.corrfill.completion.pattern.Biconnected;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;

/** The range of a pair where other unknown pairs have bounds. */
public final class BoundedRange {
    private BoundedRange() {}

    /** The box has the other known entries, and an interval for the pair itself. */
    public static Interval find(Box box, int pair, Control control) {
        CorrelationGraph graph = box.graph();
        int a = graph.first(pair);
        int b = graph.second(pair);
        SparseFactor witness = new BoxSolver(null, control, false)
                .completeOrExplain(box, Hint.NONE)
                .factor();
        int[] pairs = Biconnected.blocks(graph).stream()
                .filter(block -> Arrays.binarySearch(block, pair) >= 0)
                .findFirst()
                .orElseThrow();
        Subgraph part = Subgraph.spannedBy(graph, pairs);
        int own = Arrays.binarySearch(pairs, pair);
        Box intervals = box.within(part);
        double[] base = new double[pairs.length];
        Arrays.setAll(
                base, p -> p == own ? 0 : intervals.lower(p) == intervals.upper(p) ? intervals.lower(p) : Double.NaN);
        double[] direction = new double[pairs.length];
        direction[own] = 1;
        Line line = Line.within(intervals, base, direction);
        Interval range;
        if (line.hasBounds()) {
            PieceEnd ends = new PieceEnd(line, witness.get(a, b), () -> witness.among(part.variables()), control);
            range = new Interval(
                    -ends.last(-1, Math.min(1, -box.lower(pair)), 0), ends.last(1, Math.min(1, box.upper(pair)), 0));
        } else {
            range = RangeSearch.find(
                    PartialCorrelation.of(part.graph(), base),
                    part.graph().first(own),
                    part.graph().second(own),
                    control);
        }
        return new Interval(box.clip(pair, range.lower()), box.clip(pair, range.upper()));
    }
}
