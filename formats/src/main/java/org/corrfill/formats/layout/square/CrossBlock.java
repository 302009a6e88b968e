package org.corrfill.formats.layout.square;

import java.util.BitSet;
import java.util.List;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.layout.rows.Skipped;
import org.corrfill.formats.layout.rows.Words;

/**
 * One set of variables down the side against another across the top. It is read only on request, since a table of
 * returns or loadings looks the same.
 */
final class CrossBlock {
    static final String ADVICE = " If the rows and the columns are different variables, use --input-layout block.";

    private CrossBlock() {}

    static void read(Grid grid, EntryCollector entries) {
        List<NumberRow> lines = grid.lines();
        List<String> columns = grid.names();
        for (NumberRow line : lines) {
            if (line.end() < columns.size() && grid.separator() != Row.SHEET && !Words.isSummary(line.label())) {
                throw new Refusal(
                        line.number(),
                        "the row of " + Cell.quoted(line.label()) + " has " + line.end() + " entries, but there are "
                                + columns.size() + " columns. Write NA for each unknown.");
            }
        }
        dropSummaries(grid, entries);
        grid.read(entries);
        for (NumberRow line : lines) {
            entries.at(line.number());
            entries.variable(line.label());
        }
        entries.at(grid.headerLine());
        for (int j = 0; j < columns.size(); j++) {
            if (entries.variable(columns.get(j)) != lines.size() + j) {
                throw new Refusal(
                        grid.headerLine(),
                        Cell.quoted(columns.get(j)) + " names a row and a column. In a block, give each variable one"
                                + " row or one column.");
            }
        }
        for (int i = 0; i < lines.size(); i++) {
            NumberRow line = lines.get(i);
            for (int j = 0; j < line.end(); j++) {
                double value = line.value(j);
                if (!Double.isNaN(value)) {
                    if (entries.keepsQuotes() || (Math.abs(value) > 1 && entries.isWithinOne())) {
                        Cell cell = new Cell(line.number(), line.label(), columns.get(j), line.text(j));
                        entries.offDiagonal(cell, value);
                        entries.quote(cell);
                    }
                    entries.addPair(i, lines.size() + j, value);
                }
            }
        }
        entries.note("The table is read as a block of " + lines.size() + " by " + columns.size() + " variables.");
        entries.noteLookalikes();
    }

    /** No number tells a statistic from a variable here, so each name that could be one brings a warning. */
    private static void dropSummaries(Grid grid, EntryCollector entries) {
        Skipped remarks = new Skipped();
        Skipped summaries = new Skipped();
        Skipped statistics = new Skipped();
        BitSet dropped = new BitSet();
        int m = grid.lines().size();
        for (int at = 0; at < m + grid.width(); at++) {
            String name = at < m ? grid.lines().get(at).label() : grid.name(at - m);
            boolean numbers = at < m ? grid.lines().get(at).knownEnd() > 0 : grid.hasNumber(at - m);
            if (!numbers && !grid.isKept(name) && (Words.isRemarkTitle(name) || (at >= m && grid.isApart(at - m)))) {
                dropped.set(at);
                remarks.add(name);
            } else if (Words.isStatistic(name) && !grid.isKept(name)) {
                dropped.set(at, Words.isSummary(name));
                (dropped.get(at) ? summaries : statistics).add(name);
            }
        }
        grid.drop(dropped::get, j -> dropped.get(m + j));
        remarks.note("Rows and columns of remarks that were skipped", entries);
        summaries.warnOfSkipping(true, entries);
        statistics.warnOfKeeping(entries);
        if (grid.lines().isEmpty() || grid.names().isEmpty()) {
            throw new Refusal("One side of the block has only names of statistics. To read them as variables, use "
                    + summaries.options("--keep") + ".");
        }
    }
}
