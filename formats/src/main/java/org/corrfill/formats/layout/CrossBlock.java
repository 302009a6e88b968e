package org.corrfill.formats.layout;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.corrfill.formats.ReadOptions;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.Limits;
import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.entries.EntryCollector;

/**
 * One set of variables down the side against another across the top. It is read only on request, since a table of
 * returns or loadings looks the same.
 */
final class CrossBlock implements TableLayout {
    static final String ADVICE = " If the rows and the columns are different variables, use --input-layout block.";

    @Override
    public Finding examine(Evidence evidence) {
        NumberGrid grid = evidence.grid();
        if (grid == null || GridShape.of(evidence, grid) != GridShape.BLOCK) {
            return Finding.no("a block", "it does not have one set of names at the side and another on top");
        }
        Head head = evidence.head();
        if (!head.isGiven(ReadOptions.Layout.BLOCK)) {
            return Finding.nearly("No row has the name of a column, and the numbers are not those of a square."
                    + (head.areValues() ? ADVICE : " " + LayoutChooser.EXPECTED));
        }
        return evidence.square("a block", (rows, entries) -> {
            rows.skipTitles(grid.header(), grid.start(), entries);
            read(head.row(grid.header()), rows, entries);
        });
    }

    private static void read(Row header, Lookahead rows, EntryCollector entries) {
        List<Row> ahead = rows.ahead();
        int left = ahead.get(0).start() + 1;
        // A summary such as Mean may have both a row and a column, and is still no variable.
        List<Row> variables = ahead.stream()
                .filter(row -> !Words.isSummary(row.cell(left - 1)))
                .toList();
        SquareColumns columns = new SquareColumns(header, variables.isEmpty() ? ahead : variables, left, true);
        List<NumberRow> lines = new ArrayList<>();
        Set<String> names = new HashSet<>(columns.names());
        Skipped skipped = new Skipped();
        long notes = 0;
        for (Row row = rows.next(); row != null; row = rows.next()) {
            if (isNote(row, left, row.line() > (lines.isEmpty() ? header.line() : last(lines)) + 1)) {
                notes++;
            } else if (Words.isSummary(row.cell(left - 1))) {
                skipped.add(row.cell(left - 1));
            } else if (lines.size() == Limits.COLUMNS) {
                throw Limits.passed(row.line(), "the block has more rows than", Limits.COLUMNS + " variables");
            } else if (!names.add(row.name(left - 1))) {
                throw new Refusal(
                        row.line(),
                        Cell.quoted(row.name(left - 1)) + " is already the name of a row or a column. In a block, give"
                                + " each variable one row or one column.");
            } else if (row.size() < columns.end() && row.separator() != Row.SHEET) {
                throw RowChecks.tooShort(row, columns.end());
            } else {
                lines.add(columns.read(row, row.name(left - 1), entries));
            }
        }
        columns.settleBlock(lines, entries);
        skipped.note("Rows of statistics or remarks that were skipped", entries);
        entries.note("Rows that were taken as notes", notes);
        add(header, columns.names(), lines, entries);
    }

    private static long last(List<NumberRow> lines) {
        return lines.get(lines.size() - 1).number();
    }

    /** A label with blanks is a variable, unless it is set apart or reads as a remark. */
    private static boolean isNote(Row row, int left, boolean apart) {
        boolean words = row.separator() != Row.SHEET && row.size() <= left;
        return row.isProse()
                && (row.isRemark()
                        || row.cell(row.start()).endsWith(":")
                        || (!RowChecks.hasNumber(row) && (apart || words || row.start() != left - 1)));
    }

    private static void add(Row header, List<String> columns, List<NumberRow> lines, EntryCollector entries) {
        for (NumberRow line : lines) {
            entries.at(line.number());
            entries.variable(line.label());
        }
        entries.at(header.line());
        columns.forEach(entries::variable);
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
}
