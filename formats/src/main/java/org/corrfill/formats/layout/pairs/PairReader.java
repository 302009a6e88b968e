package org.corrfill.formats.layout.pairs;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.entries.ListedEntries;
import org.corrfill.formats.layout.rows.Advice;
import org.corrfill.formats.layout.rows.Lookahead;
import org.corrfill.formats.layout.rows.RowChecks;
import org.corrfill.formats.layout.rows.Skipped;
import org.corrfill.formats.layout.rows.Words;

/** Reads rows of two names and a value. Variables and pairs are ordered by first mention. */
final class PairReader {
    private static final Set<String> MARKS = Set.of("given", "completed", "repaired", "prior", "bound");

    private final PairColumns columns;
    private final PairValues values;
    private final Lookahead rows;
    private final EntryCollector entries;
    private final int first;
    private final int second;
    private final int column;
    /** Whether this is a lock file in which 0 stands for a pair that is not locked. */
    private final boolean marked;

    private final ListedEntries listed;
    /** The further columns that could divide the rows among several matrices. */
    private final List<Group> groups;

    private String above = "";
    private long filled;

    PairReader(PairColumns columns, Lookahead rows, EntryCollector entries) {
        this.columns = columns;
        this.rows = rows;
        this.entries = entries;
        values = new PairValues(columns);
        first = columns.first();
        second = columns.second();
        column = values.column();
        marked = entries.areMarks()
                && !Words.isValueTitle(columns.title(column))
                && columns.body().stream()
                        .allMatch(
                                row -> !row.isNumber(column) || row.cell(column).matches("[01](?:[.,]0+)?"));
        groups = IntStream.range(0, Math.min(values.width(), 2 * PairColumns.SEARCHED))
                .filter(j -> columns.groups().contains(j) || couldGroup(j))
                .mapToObj(j -> new Group(columns, j, rows))
                .toList();
        listed = new ListedEntries(
                entries,
                pair -> groups.stream()
                        .filter(group -> group.separates(pair))
                        .<Supplier<Refusal>>map(group -> group::refusal)
                        .findFirst()
                        .orElse(null));
    }

    private boolean couldGroup(int j) {
        List<String> cells = columns.cells(j);
        return j != first
                && j != second
                && j != column
                && !cells.isEmpty()
                && !Words.isRemarkTitle(columns.title(j))
                && (!NumberReader.isNumber(cells.get(0))
                        || Words.isDate(cells.get(0))
                        || (j < first && Set.copyOf(cells).size() < cells.size()));
    }

    /** Reads from the first pair on, and shows each to the observer. */
    void read(Consumer<Row> observer) {
        Row header = columns.header();
        if (header == null) {
            entries.note("The list has no header, so its first row is read as a pair.");
        }
        long notes = 0;
        long last = header == null ? 0 : header.line();
        for (Row row = rows.next(); row != null; row = rows.next()) {
            if (isNote(row, row.line() > last + 1)) {
                if (RowChecks.hidesEntry(row) && row.line() == last + 1) {
                    throw RowChecks.otherSeparator(row);
                }
                notes++;
            } else {
                last = row.line();
                observer.accept(row);
                if (hasMore(row)) {
                    entries.skip();
                }
                add(row);
            }
        }
        listed.finish();
        requireHeaderIsNoPair();
        entries.noteLookalikes();
        Skipped skipped = new Skipped();
        Stream.concat(columns.groups().stream(), values.skipped().stream())
                .forEach(j -> skipped.add(columns.title(j).isEmpty() ? "column " + (j + 1) : columns.title(j)));
        skipped.note("Columns of statistics, or with one value throughout, that were skipped", entries);
        entries.note("Rows whose first name is blank, and is taken from the row above", filled);
        entries.skip("Rows that were taken as notes", notes);
        if (entries.isEmpty()) {
            throw new Refusal("The file has a header, but no rows. " + Advice.EXPECTED);
        }
    }

    /** Whether a row has more than its pair, and the mark that corrfill writes beside one. */
    private boolean hasMore(Row row) {
        int width = row.end() - row.start();
        return width > 4 || (width == 4 && !MARKS.contains(row.cell(3)));
    }

    /** A first pair whose value is a word looks like a header, but its names come again. */
    private void requireHeaderIsNoPair() {
        Row header = columns.header();
        if (header != null
                && !values.isChosen()
                && header.isText(column)
                && !columns.isTitled()
                && !Words.isValueTitle(header.cell(column))
                && (isVariable(header, first) || isVariable(header, second))) {
            throw new Refusal(
                    new Cell(header.line(), header.cell(first), header.cell(second), header.cell(column)),
                    "is not a number. Correct it, or if this row is the header, give that column the title"
                            + " correlation.");
        }
    }

    /** Words that name no variable and leave the place of the value empty, or that are marked as a remark. */
    private boolean isNote(Row row, boolean apart) {
        int width = values.width();
        if (row.isNumber(column) && (row.separator() != ' ' || row.end() <= width)) {
            return false;
        }
        boolean unpaired = row.cell(second).isEmpty()
                || (row.size() <= column && (row.isRemark() || (apart && row.separator() != Row.SHEET)))
                || (row.separator() == ' ' && row.isText(column) && (apart || row.end() > width))
                || (row.isRemark() && (row.isText(column) || row.separator() == ' '))
                || row.cell(first).endsWith(":");
        return unpaired && row.isProse() && !isVariable(row, first) && !isVariable(row, second);
    }

    private boolean isVariable(Row row, int j) {
        return !row.cell(j).isEmpty() && entries.has(row.name(j));
    }

    private void add(Row row) {
        RowChecks.requireEnd(row, values.width());
        if (row.size() <= column && row.separator() != Row.SHEET) {
            throw RowChecks.tooShort(row, values.width());
        }
        for (Group group : groups) {
            group.follow(row);
        }
        values.requireOne(row);
        String one = firstName(row);
        String other = row.name(second);
        entries.at(row.line());
        int a = entries.variable(one);
        int b = entries.variable(other);
        double value = entries.numbers().read(row, column, one, other);
        Cell cell = new Cell(row.line(), one, other, row.cell(column));
        if (entries.areSensitivities() && Double.isNaN(value)) {
            throw new Refusal(row.line(), "(" + one + "," + other + ") has no sensitivity. Give a number, such as 0.");
        }
        if (!Double.isNaN(value) && !(marked && value == 0)) {
            listed.add(a, b, cell, value);
        }
    }

    /** A blank repeats the name above, as a merged cell does, except in a row such as that of an average. */
    private String firstName(Row row) {
        String other = row.cell(second);
        if (!row.cell(first).isEmpty() || above.isEmpty() || (Words.isSummary(other) && !entries.has(other))) {
            above = row.name(first);
        } else {
            filled++;
        }
        return above;
    }
}
