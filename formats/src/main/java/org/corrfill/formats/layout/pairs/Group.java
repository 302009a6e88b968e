package org.corrfill.formats.layout.pairs;

import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.cells.RowSource;
import org.corrfill.formats.layout.rows.RowChecks;

/** Follows one further column of a list, to tell whether it divides the rows among several matrices. */
final class Group {
    private final PairColumns columns;
    private final int column;
    private final RowSource rest;
    /** Whether it lies among the names. Any other column is blamed only if a pair has two values. */
    private final boolean strict;

    private String first = "";
    private long top;
    private long last;
    private long count;
    private int width;
    /** The line on which a second value appears, or 0. */
    private long change;

    private boolean scattered;
    private boolean inFirst = true;

    Group(PairColumns columns, int column, RowSource rest) {
        this.columns = columns;
        this.column = column;
        this.rest = rest;
        strict = columns.groups().contains(column);
    }

    /** Takes the next row, in which a blank repeats the value above. */
    void follow(Row row) {
        see(row);
        if (strict && change > 0) {
            throw refusal();
        }
    }

    private void see(Row row) {
        String value = row.cell(column);
        first = first.isEmpty() ? value : first;
        inFirst = value.isEmpty() ? inFirst : value.equals(first);
        if (inFirst) {
            top = top == 0 ? row.line() : top;
            last = row.line();
            count++;
            width = Math.max(width, row.end());
            scattered |= change > 0;
        } else if (change == 0) {
            change = row.line();
        }
    }

    /** Whether the latest row has another value than the row of this pair had. */
    boolean separates(int pair) {
        return !inFirst && pair < count;
    }

    /** Reads the remaining rows, since a range is good advice only if it holds the whole of one matrix. */
    Refusal refusal() {
        for (Row row = rest.next(); row != null; row = rest.next()) {
            if (RowChecks.hasNumber(row)) {
                see(row);
            }
        }
        Row header = columns.header();
        String range = RowChecks.range(
                columns.head().settings(),
                header == null ? top : header.line(),
                0,
                last,
                Math.max(width, header == null ? 0 : header.end()) - 1);
        return new Refusal(
                change,
                "the list looks like several matrices, one for each value of " + columns.shown(column) + ". "
                        + (scattered || count == 1
                                ? "Save the rows of one of them as a file of their own."
                                : "Choose one by its rows, as --range " + range + " does for " + Cell.quoted(first)
                                        + ".")
                        + (strict ? " If all rows are of one matrix, delete that column." : ""));
    }
}
