package org.corrfill.formats.history;

import java.util.List;
import org.corrfill.formats.cells.OutputTable;
import org.corrfill.graph.PartialCorrelation;

/** Each pair once under the header {@code a,b,correlation}, with a blank for an unknown one. */
public final class KnownPairs implements OutputTable {
    private final PartialCorrelation known;
    private final double[] values;

    public KnownPairs(PartialCorrelation known) {
        this.known = known;
        values = known.values();
    }

    @Override
    public List<String> variables() {
        return known.variables();
    }

    @Override
    public long rows() {
        return 1 + variables().size() * (variables().size() - 1L) / 2;
    }

    @Override
    public int columns() {
        return 3;
    }

    @Override
    public int labelColumns() {
        return 2;
    }

    @Override
    public void header(CellSink cells) {
        List.of("a", "b", "correlation").forEach(cells::word);
        cells.endRow();
    }

    @Override
    public void body(int variable, CellSink cells) {
        for (int other = variable + 1; other < variables().size(); other++) {
            int pair = known.graph().pairIndex(variable, other);
            cells.label(variable);
            cells.label(other);
            if (pair < 0) {
                cells.word("");
            } else {
                cells.number(values[pair]);
            }
            cells.endRow();
        }
    }
}
