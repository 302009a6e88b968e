package org.corrfill.formats.history;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.corrfill.formats.ReadOptions;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.DateSystem;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.ReadSettings;
import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.cells.RowSource;
import org.jspecify.annotations.Nullable;

/** Reads one file, with a column for each series or as a long list of date, name and value. */
public final class SeriesReader {
    private static final int AHEAD = 80;

    /** Numbers whose mark cannot separate thousands. */
    private static final String SURE = "[-+]?(?:(?:0|\\d{4,}|\\d+(?:G\\d{3})+)M\\d+|\\d+M(?:\\d\\d?|\\d{4,}))%?";

    private static final Pattern POINT =
            Pattern.compile(SURE.replace("M", "\\.").replace("G", ","));
    private static final Pattern COMMA = Pattern.compile(SURE.replace("M", ",").replace("G", "\\."));

    private final String file;
    private final ReadSettings settings;
    private final Function<String, Optional<String>> naming;
    private final List<String> notes = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final List<Day> days = new ArrayList<>();

    /** The days of a long list, in which a date stands many times. */
    private final Map<String, Day> byDate = new HashMap<>();

    private DateSystem system = DateSystem.FROM_1900;
    private boolean dated;
    private boolean list;

    /** The naming gives each series that is to be read its name. */
    public SeriesReader(String file, ReadSettings settings, Function<String, Optional<String>> naming) {
        this.file = file;
        this.settings = settings;
        this.naming = naming;
    }

    public void note(String note) {
        notes.add(note);
    }

    public void countDays(DateSystem workbook) {
        system = workbook;
    }

    /** A list under the header {@code column,name}. */
    public static Map<String, String> names(RowSource rows) {
        Row row = rows.next();
        if (row == null || !(row.cell(0) + "," + row.cell(1)).equalsIgnoreCase("column,name")) {
            throw new Refusal("It must be a list under the header column,name.");
        }
        Map<String, String> names = new LinkedHashMap<>();
        for (row = rows.next(); row != null; row = rows.next()) {
            if (names.put(row.name(0), row.name(1)) != null) {
                throw new Refusal(row.line(), Cell.quoted(row.cell(0)) + " is listed twice. Remove one of them.");
            }
        }
        return names;
    }

    /** The rows between two days, inclusive. */
    public Series read(RowSource rows, LocalDate from, LocalDate to) {
        List<Row> ahead = new ArrayList<>();
        int cells = 0;
        for (Row row = rows.next(); row != null; row = rows.next()) {
            ahead.add(row);
            cells += row.size();
            if (ahead.size() == AHEAD || (ahead.size() > 8 && cells > 20_000)) {
                break;
            }
        }
        Header header = Header.of(ahead);
        String first = header.date() < 0 ? "" : header.body().get(0).cell(header.date());
        boolean titled =
                header.date() >= 0 && !header.titles().cell(header.date()).isEmpty();
        dated = !first.isEmpty()
                && (!NumberReader.isNumber(first) || Dates.isDate(titled ? Dates.ofNumber(first, system) : first));
        if (!dated && !(from.equals(LocalDate.MIN) && to.equals(LocalDate.MAX))) {
            throw new Refusal("The file has no dates. Add them as its first column, or leave out --from and --to.");
        }
        NumberReader numbers = new NumberReader(mark(header), settings.furtherUnknowns());
        int nameColumn = header.nameColumn();
        list = nameColumn >= 0;
        RowReader reader = list ? longList(header, nameColumn, numbers) : columns(header, numbers);
        Row footnote = null;
        for (int r = 0; ; r++) {
            Row row = r < header.body().size() ? header.body().get(r) : rows.next();
            if (row == null) {
                break;
            }
            String date = header.date() < 0 ? "" : row.cell(header.date());
            boolean fits =
                    dated ? byDate.containsKey(date) || Dates.isDate(Dates.ofNumber(date, system)) : !isNote(row);
            if (fits && footnote == null) {
                reader.read(row, date);
                Series.requireRoom(row.line(), names.size(), days.size());
            } else if (fits || row.numbers() > 0) {
                Row bad = footnote == null ? row : footnote;
                throw new Refusal(
                        bad.line(),
                        "the row that starts with " + Cell.quoted(bad.cell(bad.start())) + " has no "
                                + (dated ? "date. " + Dates.ADVICE : "numbers.") + " If it is no part of the history,"
                                + " remove it.");
            } else if (footnote == null && !row.isRemark()) {
                footnote = row;
            }
        }
        numbers.requireCertain();
        return inOrder(from, to);
    }

    private interface RowReader {
        void read(Row row, String date);
    }

    private static boolean isNote(Row row) {
        return row.isText(row.start()) && row.numbers() == 0;
    }

    /** The decimal mark, which the columns that are not read may settle too. */
    private ReadOptions.Decimal mark(Header header) {
        List<String> cells =
                header.body().stream().flatMap(row -> row.cells().stream()).toList();
        boolean point = cells.stream().anyMatch(POINT.asMatchPredicate());
        if (settings.decimal() != ReadOptions.Decimal.AUTO
                || point == cells.stream().anyMatch(COMMA.asMatchPredicate())) {
            return settings.decimal();
        }
        return point ? ReadOptions.Decimal.POINT : ReadOptions.Decimal.COMMA;
    }

    private RowReader columns(Header header, NumberReader numbers) {
        Row titles = header.titles();
        Row above = header.above();
        String upper = above == null ? null : header.field(above, settings.column());
        String lower = header.field(titles, settings.column());
        String stem = file.replaceFirst("(?s).*[/\\\\]", "").replaceFirst("(?<=.)\\.\\w+$", "");
        Function<Integer, @Nullable String> title;
        if (above != null && upper != null) {
            title = j -> above.cell(j).equals(upper) ? titles.name(j) : null;
            note("Each series is the column " + Cell.quoted(upper) + " of its name.");
        } else if (above != null
                && lower != null
                && (header.hasTwins() || above.cell(0).equals("Ticker"))) {
            title = j -> titles.cell(j).equals(lower) ? above.name(j) : null;
            note("Each series is the column " + Cell.quoted(lower) + " of its name.");
        } else if (lower != null && !header.hasTwins() && naming.apply(stem).isPresent()) {
            title = j -> titles.cell(j).equals(lower) ? stem : null;
            note("The column " + Cell.quoted(lower) + " is the series " + Cell.shown(stem) + ".");
        } else if (settings.column() != null && lower == null) {
            throw new Refusal(
                    titles.line(), "no column is called " + Cell.quoted(settings.column()) + ". Leave out --column.");
        } else {
            boolean both = above != null && header.hasTwins();
            title = j -> (both && above != null ? above.name(j) + " " : "") + titles.name(j);
        }
        List<Integer> read = new ArrayList<>();
        List<Integer> skipped = new ArrayList<>();
        for (int j = 0; j < titles.end(); j++) {
            if (j == header.date() || (j < header.date() && titles.cell(j).matches("|Unnamed: 0|index"))) {
                continue;
            }
            String name = titles.cell(j).isEmpty() ? null : name(title.apply(j));
            if (name != null && !header.isText(j)) {
                add(name, titles.line());
                read.add(j);
            } else if (name != null || titles.cell(j).isEmpty()) {
                skipped.add(j);
            }
        }
        skipped.stream()
                .filter(j -> !titles.cell(j).isEmpty())
                .forEach(j -> note("The column " + Cell.quoted(titles.cell(j)) + " holds words, and is left out."));
        if (header.date() > 0 || (header.date() == 0 && !dated)) {
            note("The " + (dated ? "dates" : "row numbers") + " are those of column " + (header.date() + 1) + ".");
        }
        int[] columns = read.stream().mapToInt(Integer::intValue).toArray();
        return (row, date) -> {
            for (int j : skipped) {
                if (row.isNumber(j) && header.isText(j)) {
                    // It is a series after all, so its first word is refused as a value.
                    header.body().forEach(early -> numbers.read(early, j, early.cell(early.start()), titles.cell(j)));
                }
            }
            if (skipped.stream().anyMatch(row::isNumber)
                    || IntStream.range(titles.end(), row.end()).anyMatch(row::isNumber)
                    || (row.separator() == ' ' && row.size() != titles.size())) {
                throw new Refusal(
                        row.line(),
                        "the numbers do not line up with the names. Give each column a name, and"
                                + " each row a cell under every name.");
            }
            double[] values = new double[columns.length];
            for (int s = 0; s < values.length; s++) {
                values[s] = value(numbers, row, columns[s], date, s);
            }
            days.add(new Day(Dates.ofNumber(date, system), row.line(), values));
        };
    }

    private RowReader longList(Header header, int nameColumn, NumberReader numbers) {
        int valueColumn = header.valueColumn(nameColumn, settings.column());
        if (header.titles().end() > 3) {
            note("The values are those of the column "
                    + Cell.quoted(header.titles().cell(valueColumn)) + ".");
        }
        Map<String, Integer> series = new HashMap<>();
        return (row, date) -> {
            if (row.end() > header.titles().end()) {
                throw new Refusal(row.line(), "the row has more cells than the header. Correct it.");
            }
            if (row.cell(nameColumn).isEmpty() && row.cell(valueColumn).isEmpty()) {
                return;
            }
            int s = series.computeIfAbsent(row.name(nameColumn), title -> add(name(title), row.line()));
            double value = s < 0 ? Double.NaN : value(numbers, row, valueColumn, date, s);
            Day day = byDate.get(date);
            if (Double.isNaN(value)) {
                return;
            }
            // A second value is kept apart, since it is an error only within the dates that are used.
            if (day == null || !Double.isNaN(day.value(s))) {
                day = new Day(Dates.ofNumber(date, system), row.line());
                byDate.put(date, day);
                days.add(day);
            }
            day.put(s, value, row.line());
        };
    }

    private @Nullable String name(@Nullable String title) {
        return title == null ? null : naming.apply(title).orElse(null);
    }

    /** The number of a new series, or -1 for one that has no name and is not read. */
    private int add(@Nullable String name, long line) {
        if (name == null) {
            return -1;
        }
        if (names.contains(name)) {
            throw new Refusal(line, "two series are called " + Cell.quoted(name) + ". Give each a name of its own.");
        }
        names.add(name);
        Series.requireRoom(line, names.size(), 0);
        return names.size() - 1;
    }

    /** FRED writes a gap as a point. */
    private double value(NumberReader numbers, Row row, int column, String date, int series) {
        return row.cell(column).equals(".")
                ? Double.NaN
                : numbers.read(row, column, date.isEmpty() ? String.valueOf(days.size() + 1) : date, names.get(series));
    }

    private Series inOrder(LocalDate from, LocalDate to) {
        long[] times = dated
                ? Dates.seconds(days)
                : LongStream.rangeClosed(1, days.size()).toArray();
        List<Integer> used = IntStream.range(0, times.length)
                .filter(d -> times[d] >= from.toEpochDay() * Dates.DAY && times[d] < (to.toEpochDay() + 1) * Dates.DAY)
                .filter(d -> !days.get(d).isBlank())
                .boxed()
                .sorted(Comparator.comparingLong(d -> times[d]))
                .toList();
        long[] calendar = used.stream().mapToLong(d -> times[d]).distinct().toArray();
        Series series = new Series(file, dated, calendar, new LinkedHashMap<>(), notes);
        double[][] values = names.stream()
                .map(name -> series.values().computeIfAbsent(name, key -> Series.gaps(calendar.length)))
                .toArray(double[][]::new);
        int row = -1;
        long line = 0;
        for (int d : used) {
            Day day = days.get(d);
            boolean again = row >= 0 && calendar[row] == times[d];
            row += again ? 0 : 1;
            for (int s = 0; s < values.length; s++) {
                double value = day.value(s);
                if (Double.isNaN(value)) {
                    continue;
                }
                if (again && !(list && Double.isNaN(values[s][row]))) {
                    throw new Refusal(
                            day.line(s),
                            (list
                                            ? Cell.shown(names.get(s)) + " has a second value for "
                                            : "line " + line + " has the same date, ")
                                    + Series.text(times[d])
                                    + ". Remove one of them, or leave the date out with --from or --to.");
                }
                values[s][row] = value;
            }
            line = day.line();
        }
        return series;
    }
}
