package org.corrfill.formats.cells;

import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * A list whose rows each start with two labels.
 *
 * @param pairs the number of rows under the titles
 * @param part writes the rows of one part
 */
public record PairRows(
        List<String> variables,
        List<String> titles,
        boolean holdsCorrelations,
        long pairs,
        ObjIntConsumer<CellSink> part)
        implements OutputTable {
    @Override
    public long rows() {
        return pairs + 1;
    }

    @Override
    public int columns() {
        return titles.size();
    }

    @Override
    public int labelColumns() {
        return 2;
    }

    @Override
    public int entryColumns() {
        return 1;
    }

    @Override
    public void header(CellSink cells) {
        titles.forEach(cells::word);
        cells.endRow();
    }

    @Override
    public void body(int variable, CellSink cells) {
        part.accept(cells, variable);
    }
}
