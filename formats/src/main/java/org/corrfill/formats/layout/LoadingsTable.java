package org.corrfill.formats.layout;

import java.util.List;
import org.corrfill.completion.Loadings;
import org.corrfill.formats.cells.OutputTable;

/** Loadings in cells: the header {@code ,F1,...,FK}, then a row for each variable. */
public final class LoadingsTable implements OutputTable {
    private final Loadings loadings;
    private final double[][] rows;

    public LoadingsTable(Loadings loadings) {
        this.loadings = loadings;
        rows = loadings.toArray();
    }

    @Override
    public List<String> variables() {
        return loadings.variables();
    }

    @Override
    public long rows() {
        return rows.length + 1L;
    }

    @Override
    public int columns() {
        return loadings.rank() + 1;
    }

    @Override
    public int labelColumns() {
        return 1;
    }

    @Override
    public void header(CellSink cells) {
        cells.word("");
        for (int factor = 1; factor <= loadings.rank(); factor++) {
            cells.word("F" + factor);
        }
        cells.endRow();
    }

    @Override
    public void body(int variable, CellSink cells) {
        cells.label(variable);
        for (double loading : rows[variable]) {
            cells.number(loading);
        }
        cells.endRow();
    }
}
