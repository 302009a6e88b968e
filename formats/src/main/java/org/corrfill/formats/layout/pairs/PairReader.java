package org.corrfill.formats.layout.pairs;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.corrfill.completion.Scenario.Operation;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.ReadOptions;
import org.corrfill.formats.Remedy;
import org.corrfill.formats.Remedy.Option;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.OutputTable;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.entries.ListedEntries;
import org.corrfill.formats.layout.rows.Advice;
import org.corrfill.formats.layout.rows.Lookahead;
import org.corrfill.formats.layout.rows.Quantity;
import org.corrfill.formats.layout.rows.RowChecks;
import org.corrfill.formats.layout.rows.Skipped;
import org.corrfill.formats.layout.rows.Title;
import org.jspecify.annotations.Nullable;

/** Reads rows of two names and a value. Variables and pairs are ordered by first mention. */
final class PairReader {
    /** How far rounding may have moved a mean. */
    private static final double TWO_DECIMALS = 0.005;

    private final PairLayout list;
    private final Lookahead rows;
    private final EntryCollector entries;
    private final int first;
    private final int second;
    private final int column;
    private final int width;
    /** The number that stands for no pair in this list, or NaN. */
    private final double absent;

    /** Whether it has the header that corrfill writes. */
    private final boolean own;

    /** The columns that may hold a row's number. Changes can have one each for new values, shifts and scales. */
    private final List<ListColumn> amounts;

    private final ListedEntries listed;
    /** The further columns in which a number leaves a doubt about the values. */
    private final List<ListColumn> rivals;
    /** The further columns that could divide the rows among several matrices. */
    private final List<GroupColumn> groups;

    private String above = "";
    private long filled;
    private final DoubleSummaryStatistics earlier = new DoubleSummaryStatistics();
    /** Whether a first name has followed a blank one, which shows that blanks are the list's habit. */
    private boolean grouped;
    /** The latest row, if it could be a statistic under the list. */
    private @Nullable Row lone;

    PairReader(PairLayout list, Lookahead rows, EntryCollector entries) {
        this.list = list;
        this.rows = rows;
        this.entries = entries;
        first = list.roles.first().index;
        second = list.roles.second().index;
        column = list.roles.values().index;
        Row top = list.header == null ? list.head.row(list.start) : list.header;
        own = top.cells().equals(OutputTable.PAIR_TITLES);
        int end = top.gap(Math.max(second, column) + 1);
        // After leading values, a column of numbers may lack a title.
        width = column < second && list.others.stream().anyMatch(each -> each.index == end && each.hasNumbers)
                ? end + 1
                : end;
        Quantity quantity = list.head.quantity();
        amounts = list.columns.stream().anyMatch(each -> quantity.operation(each.title) != Operation.VALUE)
                ? list.columns.stream()
                        .filter(each -> quantity.hasTitle(each.title))
                        .toList()
                : List.of(list.roles.values());
        rivals = list.others.stream()
                .filter(each -> each.index < width && !amounts.contains(each) && !list.roles.isAside(each))
                .toList();
        boolean marks = !Title.VALUE.matches(list.roles.values().title)
                && list.body.stream()
                        .allMatch(
                                row -> !row.isNumber(column) || row.cell(column).matches("[01](?:[.,]0+)?"));
        absent = marks ? quantity.absent() : Double.NaN;
        groups = list.others.stream()
                .filter(each -> each.index < width && !each.cells.isEmpty() && couldGroup(each))
                .map(each -> new GroupColumn(list, each, isAmongNames(each) && !each.isRemark, rows))
                .toList();
        listed = new ListedEntries(
                entries,
                pair -> groups.stream()
                        .filter(group -> group.separates(pair))
                        .findFirst()
                        .map(group -> group::refusal));
    }

    private boolean couldGroup(ListColumn each) {
        return (isAmongNames(each) || !each.isRemark)
                && (!each.hasNumbers || each.isDated || (each.index < first && each.distinct < each.cells.size()));
    }

    /** Whether it is text before the values, and so could be a part of the names, unless the user vouches for them. */
    private boolean isAmongNames(ListColumn each) {
        return each.index < column
                && second < column
                && (each.isMostlyText || (each.hasText && each.index > first))
                && !Title.COMMENT.matches(each.title)
                && !list.roles.isTitled()
                && !list.head.isGiven(ReadOptions.Layout.PAIRS);
    }

    /** Reads from the first pair on, and shows each to the observer. */
    void read(Consumer<Row> observer) {
        requireValues();
        Row header = list.header;
        if (header == null) {
            entries.notes().add("The list has no header, so its first row is read as a pair.");
        }
        long notes = 0;
        long last = header == null ? 0 : header.line();
        for (Row row = rows.next(); row != null; row = rows.next()) {
            if (row.cell(first).isEmpty() && list.head.settings().skips(row.cell(second))) {
                notes++;
            } else if (!entries.ordered().namesPair(row.cell(first), row.cell(second))
                    && isNote(row, row.line() > last + 1)) {
                if (RowChecks.hidesEntry(row) && row.line() == last + 1) {
                    throw RowChecks.otherSeparator(row);
                }
                notes++;
            } else {
                last = row.line();
                observer.accept(row);
                if (hasMore(row)) {
                    entries.notes().skip();
                }
                add(row);
            }
        }
        listed.finish();
        requireHeaderIsNoPair();
        if (amounts.stream().allMatch(each -> list.head.quantity().operation(each.title) == Operation.VALUE)) {
            list.head.requireNewValues(list.start, entries.variables()::has);
        }
        if (lone != null) {
            String name = lone.name(second);
            throw new InvalidTableException(
                            Code.AMBIGUOUS,
                            lone.line(),
                            Cell.quoted(name) + " is the only name in the last row, and is in no other.")
                    .with(new Skipped().add(name).choice());
        }
        Skipped skipped = new Skipped();
        list.others.stream()
                .filter(each -> !amounts.contains(each))
                .filter(each -> isAmongNames(each) || (list.asked.isEmpty() && each.hasNumbers && !each.isCounter))
                .forEach(each -> skipped.add(each.title.isEmpty() ? each.shown() : each.title));
        skipped.note("Columns of statistics, or with one value throughout, that were skipped", entries.notes());
        entries.notes().add("Rows whose first name is blank, and is taken from the row above", filled);
        entries.notes().skip("Rows that were taken as notes", notes);
        if (entries.variables().isEmpty() && entries.ordered().rows().isEmpty()) {
            throw new InvalidTableException(Code.EMPTY, "The file has a header, but no rows. " + Advice.EXPECTED);
        }
    }

    private void requireValues() {
        String title = list.head.settings().column();
        if (title != null && list.asked.isEmpty()) {
            throw new InvalidTableException(
                            Code.OPTION, "No single column of values is called " + Cell.quoted(title) + ".")
                    .with(choices(column));
        }
        for (ListColumn each : list.others) {
            if (each.isTest && list.roles.values().isBlank()) {
                String fault = each.shown() + " is the title of p-values or counts, and no other column has numbers.";
                throw new InvalidTableException(
                        Code.LAYOUT, list.head.line(), fault + " Give the correlations, under the title correlation.");
            }
        }
    }

    private Remedy choices(int further) {
        List<String> titles = Stream.concat(Stream.of(list.roles.values()), rivals.stream())
                .filter(each -> each.index == further || each.index == column || each.hasNumbers)
                .limit(20)
                .map(each -> each.title.isEmpty() ? String.valueOf(each.index + 1) : each.title)
                .toList();
        return Remedy.choose(Option.COLUMN, titles);
    }

    /** Refuses a row with another number that could be its value, or a part of it. */
    private void requireOne(Row row) {
        for (ListColumn rival : rivals) {
            if (row.isNumber(rival.index)) {
                // A bare 0 is followed by digits where words belong.
                if (rival.index == column + 1
                        && row.separator() == ','
                        && rival.isRemark
                        && row.cell(column).matches("-?0")) {
                    throw new InvalidTableException(
                            Code.NUMBER,
                            row.line(),
                            "a number seems to be split at its decimal comma. Write it with a point, or in quotes.");
                }
                if (list.asked.isEmpty()) {
                    throw new InvalidTableException(Code.AMBIGUOUS, row.line(), "more than one column holds numbers.")
                            .with(choices(rival.index));
                }
            }
        }
    }

    /** Whether a row has more than its pair, and the mark that corrfill writes beside one. */
    private boolean hasMore(Row row) {
        int cells = row.end() - row.start();
        return cells > 4 || (cells == 4 && !OutputTable.PairSource.WORDS.contains(row.cell(3)));
    }

    /** A first pair whose value is a word looks like a header, but its names come again. */
    private void requireHeaderIsNoPair() {
        Row header = list.header;
        if (header != null
                && list.asked.isEmpty()
                && header.isText(column)
                && !list.roles.isTitled()
                && !Title.VALUE.matches(header.cell(column))
                && (isVariable(header, first) || isVariable(header, second))) {
            throw new Cell(header.line(), header.cell(first), header.cell(second), header.cell(column))
                    .invalid(
                            Code.NUMBER,
                            "is not a number. Correct it, or if this row is the header, give that column the title"
                                    + " correlation.");
        }
    }

    /** Words that name no variable and leave the place of the value empty, or that are marked as a remark. */
    private boolean isNote(Row row, boolean apart) {
        if (row.isNumber(column) && (row.separator() != ' ' || row.end() <= width) && !row.isFootnote()) {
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
        return !row.cell(j).isEmpty() && entries.variables().has(row.name(j));
    }

    /** The column of the row's number. */
    private ListColumn amount(Row row) {
        ListColumn found = null;
        for (ListColumn each : amounts) {
            if (amounts.size() > 1 && !NumberReader.isUnknown(row.cell(each.index))) {
                if (found != null) {
                    throw new InvalidTableException(
                            Code.AMBIGUOUS,
                            row.line(),
                            "both " + found.shown() + " and " + each.shown()
                                    + " have a cell. Leave one of them blank.");
                }
                found = each;
            }
        }
        return found == null ? amounts.get(0) : found;
    }

    private void add(Row row) {
        ListColumn amount = amount(row);
        RowChecks.requireWidth(row, amount.index, width);
        groups.forEach(group -> group.follow(row));
        requireOne(row);
        lone = couldBeStatistic(row) ? row : null;
        String one = firstName(row);
        String other = row.name(second);
        Operation operation = list.head.quantity().operation(amount.title);
        // A shift or a scale cannot be unknown, so its refusal is not the reader's.
        double value = operation == Operation.VALUE || row.isNumber(amount.index)
                ? entries.numbers().read(row, amount.index, one, other)
                : Double.NaN;
        Cell cell = new Cell(row.line(), one, other, row.cell(amount.index));
        if (!entries.ordered().add(cell, operation, value == absent ? Double.NaN : value)) {
            return;
        }
        entries.variables().at(row.line());
        int a = entries.variables().add(one);
        int b = entries.variables().add(other);

        // A 1 may be the diagonal of one variable in two spellings, except in a list that corrfill wrote.
        if (value != 1 || own) {
            entries.variables().tellApart(a, b);
        }
        if (value == absent) {
            return;
        }
        listed.add(a, b, cell, value);
        if (!Double.isNaN(value)) {
            earlier.accept(value);
        }
    }

    /** Whether a row has one name, which is new. Where blank first names are usual, its value must be the mean too. */
    private boolean couldBeStatistic(Row row) {
        return row.cell(first).isEmpty()
                && !isVariable(row, second)
                && !list.head.settings().keeps(row.cell(second))
                && (!grouped || Math.abs(NumberReader.guess(row.cell(column)) - earlier.getAverage()) <= TWO_DECIMALS);
    }

    /** A blank repeats the name above, as a merged cell does. */
    private String firstName(Row row) {
        if (!row.cell(first).isEmpty() || above.isEmpty()) {
            grouped = filled > 0;
            above = row.name(first);
        } else {
            filled++;
        }
        return above;
    }
}
