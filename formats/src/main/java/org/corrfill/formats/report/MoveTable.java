package org.corrfill.formats.report;

import java.util.List;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.formats.cells.OutputTable;
import org.corrfill.formats.cells.PairRows;
import org.corrfill.graph.CorrelationGraph;

/** Moves as a table for the CSV writer, in their own order. */
record MoveTable(CorrelationGraph graph, List<Move> moves) {
    /** Every pair of 1,000 variables. */
    static final int MOST_MOVES = 500_000;

    /** Each row repeats two names, so very long ones leave room for fewer moves. */
    private static final long MOST_LETTERS = 200L * MOST_MOVES;

    /** As many of the first moves as a page has room for. */
    static MoveTable ofFirst(CorrelationGraph graph, List<Move> moves) {
        int count = 0;
        long letters = 0;
        while (count < Math.min(MOST_MOVES, moves.size()) && letters < MOST_LETTERS) {
            Move move = moves.get(count++);
            letters += move.a().length() + move.b().length();
        }
        return new MoveTable(graph, moves.subList(0, count));
    }

    /** The writer asks once for each variable, so each stands for an equal share of the moves. */
    OutputTable table() {
        return new PairRows(graph.variables(), List.of("a", "b", "from", "to"), true, moves.size(), (cells, share) -> {
            for (Move move : moves.subList(start(share), start(share + 1))) {
                cells.label(graph.indexOf(move.a()));
                cells.label(graph.indexOf(move.b()));
                cells.number(move.from());
                cells.number(move.to());
                cells.endRow();
            }
        });
    }

    private int start(int share) {
        return (int) ((long) moves.size() * share / graph.size());
    }
}
