package org.corrfill.formats.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.ReadOptions;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.DateSystem;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.ReadSettings;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.cells.RowSource;
import org.corrfill.formats.cells.Unknowns;
import org.jspecify.annotations.Nullable;

/**
 * The first table of a file or a sheet, as its header rows and its columns.
 *
 * <p>The table starts with its first run of dates, or without any with its first row of numbers. A column of dates
 * governs the columns to its right, up to the next one. The first also governs those to its left.
 */
final class HistoryTable {
    /** The rows in which the table must start. */
    private static final int AHEAD = 400;

    /** Only to break ties, and to tell dates that are written as numbers from prices. */
    private static final Pattern DATE_TITLE =
            Pattern.compile("(?iu)\\W*(?:(?:.*[ _.])?(?:dates?|datum|datetime|timestamp|as[ _]?of)"
                    + "|(?:open[ _]?)?time(?:[ _]period)?|day|week|month|quarter|year|period|unix"
                    + "|fecha|data|tarih|дата|日期|unnamed: 0)\\W*");

    private static final Pattern CLOCK = Pattern.compile("(?i)\\d\\d?:\\d\\d[\\d:. APM]*");

    /** Numbers whose mark cannot separate thousands. */
    private static final String SURE = "[-+]?(?:(?:0|\\d{4,}|\\d+(?:G\\d{3})+)M\\d+|\\d+M(?:\\d\\d?|\\d{4,}))%?";

    final List<Row> header;
    final List<HistoryColumn> columns = new ArrayList<>();
    private final Backlog backlog = new Backlog(columns);
    private final List<Row> body;
    private final List<HistoryColumn> dated = new ArrayList<>();
    private final ReadSettings settings;
    private final Unknowns unknowns;
    private final DateSystem system;
    private final ReadOptions.Decimal mark;
    private long[] lines = new long[16];
    private int rows;

    private HistoryTable(List<Row> head, int start, ReadSettings settings, DateSystem system) {
        this.settings = settings;
        this.system = system;
        unknowns = settings.furtherUnknowns();
        body = head.subList(start, head.size());
        // R leaves out the title of the row names.
        boolean shifted = start > 0
                && body.get(0).separator() != Row.SHEET
                && !isDateTitle(head.get(start - 1).cell(0))
                && body.stream()
                        .allMatch(row -> row.size() == head.get(start - 1).size() + 1)
                && body.stream().anyMatch(row -> row.end() == row.size())
                && (body.get(0).isText(0) || body.get(0).isIndex(0));
        header = head.subList(0, start).stream()
                .map(row -> shifted ? row.indented() : row)
                .toList();
        mark = mark();
    }

    /** Null if the rows hold no table. */
    static @Nullable HistoryTable read(
            RowSource source, ReadSettings settings, DateSystem system, Consumer<String> notes) {
        List<Row> head = new ArrayList<>();
        int cells = 0;
        for (Row row; head.size() < AHEAD && (head.size() < 20 || cells < 40_000) && (row = source.next()) != null; ) {
            head.add(row);
            cells += row.size();
        }
        int start = start(head, system);
        if (start < 0) {
            return null;
        }
        HistoryTable table = new HistoryTable(head, start, settings, system);
        table.findDates();
        Iterator<Row> first = table.body.iterator();
        table.readRows(() -> first.hasNext() ? first.next() : source.next(), notes);
        return table;
    }

    static boolean isDateTitle(String title) {
        return DATE_TITLE.matcher(title).matches();
    }

    int rows() {
        return rows;
    }

    long line(int row) {
        return lines[row];
    }

    boolean isDated() {
        return !dated.isEmpty();
    }

    /** The seconds from 1970 of a column's cell, or its number if there are no dates. Nothing if its date is blank. */
    OptionalLong time(HistoryColumn column, int row) {
        return column.dates == null ? OptionalLong.of(row + 1) : column.dates.time(row);
    }

    /** The first row of the table, or -1. A date or two without values are notes above it. */
    private static int start(List<Row> head, DateSystem system) {
        BitSet most = new BitSet();
        int best = 0;
        for (int j = 0, width = head.stream().mapToInt(Row::end).max().orElse(0); j < width; j++) {
            BitSet own = dates(head, j, system);
            best = own.cardinality() > most.cardinality() ? j : best;
            most = own.cardinality() > most.cardinality() ? own : most;
            if (own.get(1) && own.nextClearBit(1) == head.size() && !hasValue(head.get(0))) {
                // Titles above nothing but dates leave no doubt.
                break;
            }
        }
        int start = most.nextSetBit(0);
        while (start >= 0
                && most.nextClearBit(start) < start + 3
                && head.subList(start, most.nextClearBit(start)).stream().noneMatch(HistoryTable::hasValue)) {
            start = most.nextSetBit(most.nextClearBit(start));
        }
        // A row of values whose date is mistyped belongs to the table, which then refuses it.
        while (start > 0
                && hasValue(head.get(start - 1))
                && head.get(start - 1).cell(best).matches("\\d.*")) {
            start--;
        }
        if (start >= 0 && (start > 0 || head.size() == 1 || most.cardinality() > 1)) {
            return start;
        }
        // pandas numbers the columns that have no names.
        return IntStream.range(0, head.size())
                .filter(r -> head.get(r).numbers()
                        > (r == 0 ? head.get(r).size() - 1 : head.get(r).texts()))
                .findFirst()
                .orElse(-1);
    }

    private static boolean hasValue(Row row) {
        return row.cells().stream().map(HistoryColumn::bare).anyMatch(NumberReader::isNumber);
    }

    /** The rows with a date in a column. Numbers are dates under a date's title, or if they are in order. */
    private static BitSet dates(List<Row> head, int column, DateSystem system) {
        BitSet texts = new BitSet();
        BitSet numbers = new BitSet();
        boolean titled = false;
        boolean named = false;
        for (int r = 0; r < head.size(); r++) {
            String cell = head.get(r).cell(column);
            if (!NumberReader.isNumber(cell)) {
                titled |= numbers.isEmpty() && isDateTitle(cell);
                named = numbers.isEmpty() ? !cell.isEmpty() : named;
                texts.set(r, Dates.isDate(cell));
            } else if (titled
                    || (column == 0 && !named)
                    || (cell.length() >= 8 && cell.indexOf('.') < 0 && cell.matches("\\d+"))) {
                numbers.set(r, Dates.isDate(Dates.ofNumber(cell, system)) && (titled || cell.matches("\\d+(?:\\.0)?")));
            }
        }
        double[] first = numbers.stream()
                .limit(20)
                .mapToDouble(r -> NumberReader.guess(head.get(r).cell(column)))
                .toArray();
        boolean inOrder = IntStream.range(2, first.length)
                        .allMatch(k -> (first[k] - first[k - 1]) * (first[first.length - 1] - first[0]) >= 0)
                && first.length > 1
                && (first[0] != first[first.length - 1]
                        || head.get(numbers.nextSetBit(0)).cell(column).length() == 8);
        if (titled || inOrder) {
            texts.or(numbers);
        }
        return texts;
    }

    /**
     * Of dates with no number between them, such as a trade's and an expiry, those with the most days govern, or text.
     */
    private void findDates() {
        List<Row> head = Stream.concat(header.stream(), body.stream()).toList();
        for (int j = 0, width = body.stream().mapToInt(Row::end).max().orElse(0); j < width; j++) {
            HistoryColumn column = column(j);
            int place = j;
            long filled = body.stream()
                    .filter(row -> !NumberReader.isUnknown(row.cell(place)))
                    .count();
            if (filled > 0
                    && 2L
                                    * dates(head, j, system)
                                            .get(header.size(), head.size())
                                            .cardinality()
                            >= filled) {
                column.dates = column;
                HistoryColumn last = dated.isEmpty() ? null : dated.get(dated.size() - 1);
                boolean apart = last == null
                        || IntStream.range(last.place + 1, j)
                                .anyMatch(k -> !columns.get(k).isDates()
                                        && body.stream()
                                                .anyMatch(
                                                        row -> NumberReader.isNumber(HistoryColumn.bare(row.cell(k)))));
                if (apart) {
                    dated.add(column);
                } else if (last != null
                        && variety(column) + (body.get(0).isNumber(last.place) ? 1 : 0) > variety(last)) {
                    dated.set(dated.size() - 1, column);
                }
            }
        }
        columns.stream().filter(column -> !column.isDates()).forEach(this::govern);
    }

    private long variety(HistoryColumn column) {
        return body.stream().map(row -> row.cell(column.place)).distinct().count();
    }

    private void govern(HistoryColumn column) {
        for (HistoryColumn dates : dated) {
            column.dates = column.dates == null || dates.place < column.place ? dates : column.dates;
        }
    }

    private HistoryColumn column(int place) {
        while (columns.size() <= place) {
            String title = header.isEmpty() ? "" : header.get(header.size() - 1).cell(columns.size());
            HistoryColumn column = new HistoryColumn(
                    columns.size(),
                    title.isEmpty() ? String.valueOf(columns.size() + 1) : title,
                    new NumberReader(mark, unknowns));
            columns.add(column);
        }
        return columns.get(place);
    }

    /** The decimal mark, which the columns that are not read may settle too. */
    private ReadOptions.Decimal mark() {
        boolean point = shows(".", ",");
        boolean comma = shows(",", ".");
        if (settings.decimal() != ReadOptions.Decimal.AUTO || point == comma) {
            return settings.decimal();
        }
        return point ? ReadOptions.Decimal.POINT : ReadOptions.Decimal.COMMA;
    }

    private boolean shows(String decimal, String group) {
        Pattern sure = Pattern.compile(SURE.replace("M", "[" + decimal + "]").replace("G", "[" + group + "]"));
        return body.stream()
                .flatMap(row -> row.cells().stream())
                .anyMatch(cell -> cell.contains(decimal)
                        && sure.matcher(HistoryColumn.bare(cell)).matches());
    }

    /** Rows without a date are skipped as notes, or end the table if another follows them. */
    private void readRows(RowSource source, Consumer<String> notes) {
        List<Row> between = new ArrayList<>();
        for (Row row; (row = source.next()) != null; ) {
            Row own = row;
            if (isDated()
                    ? dated.stream().noneMatch(column -> isStamp(own.cell(column.place)))
                    : row.isText(row.start()) && !hasValue(row)) {
                between.add(row);
            } else if (between.isEmpty() || continues(between, row)) {
                between.clear();
                add(row);
            } else {
                break;
            }
        }
        backlog.flush();
        if (!between.isEmpty()) {
            notes.accept("The table ends before line " + between.get(0).line() + ", and the rest is left out.");
        }
    }

    /** Whether a cell is meant as a date, though it may be mistyped. */
    private static boolean isStamp(String cell) {
        return !cell.isEmpty() && ((Character.isDigit(cell.charAt(0)) && cell.length() < 36) || Dates.isDate(cell));
    }

    /**
     * After notes it goes on. After a header it goes on only under the same titles, with new dates of the same kind.
     */
    private boolean continues(List<Row> between, Row row) {
        backlog.flush();
        List<Row> headers = between.stream()
                .filter(one -> columns.stream().anyMatch(column -> column.isNumbers() && one.isText(column.place)))
                .filter(one -> !hasValue(one)
                        || header.stream().anyMatch(old -> old.cells().equals(one.cells())))
                .toList();
        if (!headers.isEmpty()) {
            List<String> titles = headers.get(headers.size() - 1).cells();
            if (!isDated() || header.stream().noneMatch(old -> old.cells().equals(titles))) {
                return false;
            }
            HistoryColumn dates = dated.get(0);
            boolean list = columns.stream().anyMatch(column -> column.isLabels() && !column.isNumbers());
            return (list || !dates.has(stamp(row, dates)))
                    && (!row.isNumber(dates.place)
                            || row.cell(dates.place).length()
                                    == body.get(0).cell(dates.place).length());
        }
        for (Row one : between) {
            if (hasValue(one) && !one.isRemark() && one.start() < one.end() - 1) {
                throw new InvalidTableException(
                        Code.DATE,
                        one.line(),
                        "the row that starts with " + Cell.quoted(one.cell(one.start())) + " has no date. "
                                + Dates.ADVICE + " If it is no part of the history, remove it.");
            }
        }
        return true;
    }

    private void add(Row row) {
        DatedSeries.requireRoom(row.line(), columns.size() - dated.size(), rows);
        lines = rows < lines.length ? lines : Arrays.copyOf(lines, 2 * rows);
        lines[rows] = row.line();
        while (columns.size() < row.end()) {
            govern(column(columns.size()));
        }
        if (row.separator() == ' '
                && !header.isEmpty()
                && row.size() != header.get(header.size() - 1).size()) {
            throw Titles.misaligned(row.line());
        }
        for (HistoryColumn column : dated) {
            if (isStamp(row.cell(column.place))) {
                column.addWord(rows, stamp(row, column), row.line());
            }
        }
        backlog.add(row);
        rows++;
    }

    /** With any time of day from the next column, where some write 09:30 as 093000. */
    private String stamp(Row row, HistoryColumn dates) {
        String next = row.cell(dates.place + 1);
        if (next.length() == 6
                && next.matches("\\d+")
                && header.stream()
                        .anyMatch(titles -> titles.cell(dates.place + 1).matches("(?i)\\W*time\\W*"))) {
            next = next.replaceFirst("(..)(..)", "$1:$2:");
        }
        return Dates.ofNumber(row.cell(dates.place), system)
                + (next.contains(":") && CLOCK.matcher(next).matches() ? " " + next : "");
    }
}
