package org.corrfill.formats.layout;

import java.util.List;
import org.corrfill.formats.cells.Limits;
import org.corrfill.formats.cells.OutputTable;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;

/** Known entries as a labelled square, with a blank for each unknown one. It needs no dense matrix. */
public final class KnownSquare implements OutputTable {
    private final CorrelationGraph graph;
    private final double[] values;

    /** Refuses a square that could not be read again. */
    public KnownSquare(PartialCorrelation known) {
        graph = known.graph();
        values = known.values();
        if (graph.size() == 0 || graph.size() >= Limits.COLUMNS) {
            throw new IllegalArgumentException("A table has from 1 to " + (Limits.COLUMNS - 1) + " variables, so these "
                    + graph.size() + " cannot be written as one.");
        }
    }

    @Override
    public List<String> variables() {
        return graph.variables();
    }

    @Override
    public long rows() {
        return columns();
    }

    @Override
    public int columns() {
        return graph.size() + 1;
    }

    @Override
    public int labelColumns() {
        return 1;
    }

    @Override
    public void header(CellSink cells) {
        cells.word("");
        for (int j = 0; j < graph.size(); j++) {
            cells.label(j);
        }
        cells.endRow();
    }

    @Override
    public void body(int variable, CellSink cells) {
        cells.label(variable);
        for (int other = 0; other < graph.size(); other++) {
            int pair = graph.pairIndex(variable, other);
            if (pair >= 0) {
                cells.number(values[pair]);
            } else if (other == variable) {
                cells.number(1);
            } else {
                cells.word("");
            }
        }
        cells.endRow();
    }
}
