package org.corrfill.formats.layout.pairs;

import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.Remedy;
import org.corrfill.formats.Remedy.Option;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.cells.RowSource;
import org.corrfill.formats.layout.rows.RowChecks;

/** Follows one further column of a list, to tell whether it divides the rows among several matrices. */
final class GroupColumn {
    private final PairLayout list;
    private final ListColumn column;
    private final RowSource rest;
    /** Whether it lies among the names. Any other column is blamed only if a pair has two values. */
    private final boolean strict;

    private String first = "";
    private long last;
    private long count;
    /** The line on which a second value appears, or 0. */
    private long change;

    private boolean inFirst = true;

    GroupColumn(PairLayout list, ListColumn column, boolean strict, RowSource rest) {
        this.list = list;
        this.column = column;
        this.rest = rest;
        this.strict = strict;
    }

    /** Takes the next row, in which a blank repeats the value above. */
    void follow(Row row) {
        see(row);
        if (strict && change > 0) {
            throw refusal();
        }
    }

    private void see(Row row) {
        String value = row.cell(column.index);
        first = first.isEmpty() ? value : first;
        inFirst = value.isEmpty() ? inFirst : value.equals(first);
        if (inFirst) {
            last = row.line();
            count++;
        } else if (change == 0) {
            change = row.line();
        }
    }

    /** Whether the latest row has another value than the row of this pair had. */
    boolean separates(int pair) {
        return !inFirst && pair < count;
    }

    /** Reads the remaining rows, since a range is good advice only if it holds the whole of one matrix. */
    InvalidTableException refusal() {
        for (Row row = rest.next(); row != null; row = rest.next()) {
            if (row.hasNumber()) {
                see(row);
            }
        }
        long top = (list.header == null ? list.head.row(list.start) : list.header).line();
        String range = RowChecks.range(list.head.settings(), top, 0, last, list.columns.size() - 2);
        boolean apart = last <= change && count != 1;
        InvalidTableException several = new InvalidTableException(
                Code.AMBIGUOUS,
                change,
                "the list looks like several matrices, one for each value of " + column.shown() + "."
                        + (apart ? "" : " Save the rows of one of them as a file of their own.")
                        + (strict ? " If all rows are of one matrix, delete that column." : ""));
        return apart
                ? several.with(Remedy.use(Option.RANGE, range).when("To choose the rows of " + Cell.quoted(first)))
                : several;
    }
}
