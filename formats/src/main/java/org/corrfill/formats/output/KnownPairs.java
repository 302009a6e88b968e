package org.corrfill.formats.output;

import java.util.List;
import org.corrfill.formats.cells.OutputTable;
import org.corrfill.formats.cells.Row;
import org.corrfill.graph.PartialCorrelation;

/** Each pair once under the header {@code a,b,correlation}, with a blank for an unknown one. */
public final class KnownPairs implements OutputTable {
    private final PartialCorrelation known;
    private final double[] values;
    private final boolean diagonal;

    public KnownPairs(PartialCorrelation known) {
        this.known = known;
        values = known.values();
        // A lone variable has no pair to name it, and a name such as "Note:" needs a number to be taken for one.
        diagonal = known.variables().size() == 1
                || known.variables().stream()
                        .anyMatch(name -> name.endsWith(":") || new Row(0, List.of(name), ',').isRemark());
    }

    @Override
    public List<String> variables() {
        return known.variables();
    }

    @Override
    public long rows() {
        return 1 + variables().size() * (variables().size() + (diagonal ? 1L : -1L)) / 2;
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
        for (int other = diagonal ? variable : variable + 1; other < variables().size(); other++) {
            int pair = other == variable ? -1 : known.graph().pairIndex(variable, other);
            cells.label(variable);
            cells.label(other);
            if (other == variable) {
                cells.number(1);
            } else if (pair < 0) {
                cells.word("");
            } else {
                cells.number(values[pair]);
            }
            cells.endRow();
        }
    }
}
