package org.corrfill.formats.history;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.cells.Row;
import org.jspecify.annotations.Nullable;

/**
 * What the first rows of a history say about its columns.
 *
 * @param titles the row of titles, lined up with the values
 * @param above the row over it, where a header has two levels
 * @param body the first rows of values
 * @param date the column of dates or row numbers, or -1
 */
record Header(Row titles, @Nullable Row above, List<Row> body, int date) {
    private static final Pattern DATE =
            Pattern.compile("(?i)(?:.*[ _.])?(?:dates?|datum|datetime|timestamp|as[ _]?of)|time(?:_period)?|day|week"
                    + "|month|quarter|year|period|unnamed: 0|");
    private static final Pattern NAME =
            Pattern.compile("(?i)ticker|symbol|name|series(?:_id)?|variable|id|permno|isin|ric|code");

    /** The titles that say what a number is, but not of what. The first that a file has is taken. */
    private static final List<String> PRICES = List.of(
            "adjclose", "adjustedclose", "adjusted", "close", "closelast", "pxlast", "price", "value", "obsvalue");

    private static final Pattern OTHER_FIELD =
            Pattern.compile("(?:adj)?(?:open|high|low|vol|volume)|change|dividends|stocksplits|capitalgains|openint|");

    static Header of(List<Row> rows) {
        for (int r = 0; r < rows.size(); r++) {
            Row row = rows.get(r);
            Row next = rows.get(Math.min(r + 1, rows.size() - 1));
            boolean valued = r > 0 && row.numbers() > 0 && next.numbers() > 0;
            for (int j = row.start(); j < row.end(); j++) {
                // A title may end in a date, and a price may look like 20250131.
                if (Dates.isDate(row.cell(j))
                        && (Dates.isDate(next.cell(j)) || (valued && !row.isNumber(j)))
                        && (valued || !row.isText(row.start()) || j == row.start() || row.end() > j + 1)) {
                    return of(rows, r, j);
                }
            }
        }
        for (int r = 0; r < rows.size(); r++) {
            Row row = rows.get(r);
            // pandas numbers the columns that have no names.
            if (row.numbers() > row.texts() && !(r == 0 && (row.start() > 0 || row.texts() > 0))) {
                return of(rows, r, -1);
            }
        }
        throw new Refusal("No history was found. Give a row of names above a column for each series, with any dates in"
                + " the first column, or a list of date, name and value. " + Dates.ADVICE);
    }

    private static Header of(List<Row> rows, int start, int date) {
        List<Row> body = rows.subList(start, rows.size());
        int top = start - 1;
        // Under a header of two levels, pandas gives the title of the dates a row of its own.
        while (top > 0
                && (date < 0
                        ? isGap(rows.get(top))
                        : rows.get(top).end() == rows.get(top).start() + 1)) {
            top--;
        }
        if (top < 0) {
            throw new Refusal(rows.get(0).line(), "the series have no names. Add a row of names above this one.");
        }
        Row titles = rows.get(top);
        if (date >= 0 && titles.numbers() > 0 && titles.cell(date).matches("\\d.*")) {
            throw new Refusal(titles.line(), Cell.quoted(titles.cell(date)) + " is no date. " + Dates.ADVICE);
        }
        if (date < 0
                && body.get(0).isText(body.get(0).start())
                && Dates.isDate(titles.cell(Math.max(0, titles.end() - 1)))) {
            throw new Refusal(titles.line(), "the dates run across. Transpose the table, so that each has a row.");
        }
        int width = titles.size();
        if (titles.separator() != Row.SHEET
                && !DATE.matcher(titles.cell(0)).matches()
                && body.stream().allMatch(row -> row.size() == width + 1)
                && body.stream().anyMatch(row -> row.end() > width)
                && date == 0) {
            // R leaves out the title of the row names.
            List<String> cells = new ArrayList<>(titles.cells());
            cells.add(0, "");
            titles = new Row(titles.line(), cells, titles.separator());
        }
        int left = body.stream().mapToInt(Row::start).min().orElse(0);
        int labels = date < 0 && DATE.matcher(titles.cell(left)).matches() ? left : date;
        Row above = top > 0 ? level(rows.get(top - 1), titles) : null;
        boolean units = above != null && date >= 0 && isDateTitle(above.cell(date)) && !isDateTitle(titles.cell(date));
        return above != null && units ? new Header(above, null, body, labels) : new Header(titles, above, body, labels);
    }

    /** The row as an upper level of the titles, or null. Over titles that repeat, a cell spans the blanks after it. */
    private static @Nullable Row level(Row above, Row titles) {
        List<String> cells = new ArrayList<>();
        boolean spans = hasTwins(titles) && above.end() > above.start() + 1;
        for (int j = 0; j < titles.end(); j++) {
            cells.add(spans && j > 1 && above.cell(j).isEmpty() ? cells.get(j - 1) : above.cell(j));
        }
        Row level = new Row(above.line(), cells, above.separator());
        return above.end() <= titles.end() && level.end() == titles.end() ? level : null;
    }

    private static boolean isDateTitle(String title) {
        return !title.isEmpty() && DATE.matcher(title).matches();
    }

    private static boolean isGap(Row row) {
        return row.texts() == 0 && row.numbers() == 0;
    }

    /** The column of names if this is a long list, and otherwise -1. */
    int nameColumn() {
        int[] columns = IntStream.range(0, titles.end()).filter(j -> j != date).toArray();
        int titled = IntStream.of(columns)
                .filter(j -> NAME.matcher(titles.cell(j)).matches() && (isText(j) || repeats(j) || repeats(date)))
                .findFirst()
                .orElse(-1);
        if (date < 0 || titled >= 0) {
            return date < 0 ? -1 : titled;
        }
        int[] texts = IntStream.of(columns)
                .filter(j -> isText(j)
                        && body.stream()
                                .allMatch(row ->
                                        row.numbers() == 0 || !row.cell(j).isEmpty()))
                .toArray();
        return texts.length == 1 && (valueColumns(texts[0]).size() == 1 || repeats(date) || price(titles) != null)
                ? texts[0]
                : -1;
    }

    /** The column of values in a long list. */
    int valueColumn(int names, @Nullable String chosen) {
        List<Integer> columns = valueColumns(names);
        List<Integer> found = columns.stream()
                .filter(j -> chosen != null
                        ? titles.cell(j).equalsIgnoreCase(chosen) || chosen.equals(String.valueOf(j + 1))
                        : columns.size() == 1 || titles.cell(j).equals(price(titles)))
                .toList();
        if (found.size() != 1) {
            throw new Refusal(
                    titles.line(),
                    "a list of date, name and value needs one column of values. Choose one with --column: "
                            + String.join(
                                    ", ",
                                    columns.stream()
                                            .map(j -> Cell.quoted(titles.cell(j)))
                                            .toList())
                            + ".");
        }
        return found.get(0);
    }

    /** The one field that is read where the columns are fields, such as Open and Close, or else null. */
    @Nullable
    String field(Row level, @Nullable String chosen) {
        List<String> cells = level.cells().subList(Math.min(date + 1, level.end()), level.end());
        if (chosen != null) {
            return cells.stream().filter(chosen::equalsIgnoreCase).findFirst().orElse(null);
        }
        boolean fields = cells.stream()
                .map(Header::letters)
                .allMatch(title ->
                        PRICES.contains(title) || OTHER_FIELD.matcher(title).matches());
        return fields ? price(new Row(0, cells, ',')) : null;
    }

    /** Whether two columns have one title. */
    boolean hasTwins() {
        return hasTwins(titles);
    }

    private static boolean hasTwins(Row titles) {
        Set<String> seen = new HashSet<>();
        return titles.cells().stream().anyMatch(title -> !title.isEmpty() && !seen.add(title));
    }

    private static @Nullable String price(Row level) {
        return PRICES.stream()
                .flatMap(price ->
                        level.cells().stream().filter(title -> letters(title).equals(price)))
                .findFirst()
                .orElse(null);
    }

    private List<Integer> valueColumns(int names) {
        return IntStream.range(0, titles.end())
                .filter(j -> j != date
                        && j != names
                        && !isText(j)
                        && !DATE.matcher(titles.cell(j)).matches())
                .boxed()
                .toList();
    }

    /** Whether a column starts with words, and no numbers. */
    boolean isText(int column) {
        return body.stream().noneMatch(row -> row.isNumber(column))
                && body.stream()
                        .anyMatch(row -> row.isText(column) && row.cell(column).matches("[^#]*\\p{L}.*"));
    }

    private boolean repeats(int column) {
        return column >= 0
                && 2 * body.stream().map(row -> row.cell(column)).distinct().count() <= body.size() + 1;
    }

    private static String letters(String title) {
        return title.toLowerCase(Locale.ROOT).replaceAll("[ _.*/%]", "");
    }
}
