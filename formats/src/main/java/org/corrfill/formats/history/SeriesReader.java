package org.corrfill.formats.history;

import java.io.InputStream;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.Remedy;
import org.corrfill.formats.Remedy.Option;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.ReadSettings;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.cells.RowSource;
import org.corrfill.formats.input.TableFile;
import org.jspecify.annotations.Nullable;

/** Reads the series of one file: a {@link HistoryTable} for each sheet, whose {@link Titles} say where they are. */
public final class SeriesReader {
    /** ORE's keys for discount factors and survival probabilities, which fall when rates rise. */
    private static final Pattern DISCOUNT =
            Pattern.compile("(?:DiscountCurve|IndexCurve|YieldCurve|SurvivalProbability)/.*");

    private final String file;
    private final ReadSettings settings;
    private final Function<String, Optional<String>> naming;
    private final LocalDate from;
    private final LocalDate to;
    private final Set<String> notes = new LinkedHashSet<>();
    private boolean encodingGuessed;

    /** The naming gives each series that is to be read its name. The days are the first and the last to read. */
    public SeriesReader(
            String file,
            ReadSettings settings,
            Function<String, Optional<String>> naming,
            LocalDate from,
            LocalDate to) {
        this.file = file;
        this.settings = settings;
        this.naming = naming;
        this.from = from;
        this.to = to;
    }

    /** A list under the header {@code column,name}. */
    public static Map<String, String> names(RowSource rows) {
        Row row = rows.next();
        if (row == null || !(row.cell(0) + "," + row.cell(1)).equalsIgnoreCase("column,name")) {
            throw new InvalidTableException(Code.LAYOUT, "It must be a list under the header column,name.");
        }
        Map<String, String> names = new LinkedHashMap<>();
        for (row = rows.next(); row != null; row = rows.next()) {
            if (names.put(row.name(0), row.name(1)) != null) {
                throw new InvalidTableException(
                        Code.NAME, row.line(), Cell.quoted(row.cell(0)) + " is listed twice. Remove one of them.");
            }
        }
        return names;
    }

    /** Sheets with dates are joined like files. Others are notes, unless there is only one. */
    public DatedSeries read(InputStream in) {
        Map<String, HistoryTable> tables = new LinkedHashMap<>();
        encodingGuessed = TableFile.lend(
                in,
                settings,
                true,
                notes::add,
                (sheet, rows, system) -> Optional.ofNullable(HistoryTable.read(rows, settings, system, notes::add))
                        .filter(table -> table.columns.stream().anyMatch(HistoryColumn::isNumbers))
                        .ifPresent(table -> tables.put(sheet, table)));
        if (tables.values().stream().anyMatch(table -> table.isDated() && table.rows() > 1)) {
            tables.values().removeIf(table -> !table.isDated() || table.rows() == 1);
        }
        if (tables.isEmpty()) {
            throw new InvalidTableException(
                    Code.EMPTY,
                    "No history was found. Give a row of names above a column for each series,"
                            + " with any dates in the first column, or a list of date, name and value. "
                            + Dates.ADVICE);
        }
        List<DatedSeries> sheets = new ArrayList<>();
        String stem = file.replaceFirst("(?s).*[/\\\\]", "").replaceFirst("(?<=.)\\.\\w+$", "");
        try {
            tables.forEach((sheet, table) -> sheets.add(
                    tables.size() == 1
                            ? series(table, file, stem)
                            : series(table, "the sheet " + Cell.quoted(sheet), sheet)));
            DatedSeries all = sheets.size() == 1 ? sheets.get(0) : DatedSeries.join(sheets);
            notes.addAll(all.notes());
            return new DatedSeries(file, stem, all.dated(), all.times(), all.values(), List.copyOf(notes));
        } catch (InvalidTableException e) {
            throw tables.size() == 1
                    ? e
                    : e.with(Remedy.choose(Option.SHEET, List.copyOf(tables.keySet()))
                            .when("To read one sheet alone"));
        }
    }

    public boolean isEncodingGuessed() {
        return encodingGuessed;
    }

    private DatedSeries series(HistoryTable table, String source, String stem) {
        if (!table.isDated()
                && table.header.stream()
                        .anyMatch(row -> row.end() > 2
                                && Dates.isDate(row.cell(row.end() - 1))
                                && !row.isNumber(row.end() - 1))) {
            throw new InvalidTableException(
                    Code.LAYOUT,
                    table.header.get(table.header.size() - 1).line(),
                    "the dates run across. Transpose the table, so that each has a row.");
        }
        if (!table.isDated() && !(from.equals(LocalDate.MIN) && to.equals(LocalDate.MAX))) {
            throw DatedSeries.undated();
        }
        Map<String, Titles.Pick> picks = new LinkedHashMap<>();
        for (Iterator<List<Titles.Pick>> readings =
                        new Titles(table, stem, settings.column()).readings().iterator();
                picks.isEmpty() && readings.hasNext(); ) {
            for (Titles.Pick pick : readings.next()) {
                String name = naming.apply(pick.title()).orElse(null);
                if (name != null && picks.put(name, pick) != null) {
                    throw new InvalidTableException(
                            Code.NAME, "Two series are called " + Cell.quoted(name) + ". Give each a name of its own.");
                }
            }
        }
        var columns = new IdentityHashMap<Titles.Pick, HistoryColumn>();
        Set<Long> stamps = new HashSet<>();
        Map<@Nullable HistoryColumn, BitSet> used = new HashMap<>();
        for (Titles.Pick pick : picks.values()) {
            HistoryColumn column = pick.column().get();
            columns.put(pick, column);
            List<String> marks = column.requireNumbers();
            Stream.concat(
                            Stream.of(pick.note().get()).filter(note -> !note.isEmpty()),
                            marks.stream().limit(3).map(mark -> Cell.quoted(mark) + " is taken as a gap."))
                    .forEach(notes::add);
            BitSet earlier = used.computeIfAbsent(column.dates, dates -> new BitSet());
            BitSet fresh = rows(pick, column);
            fresh.andNot(earlier);
            earlier.or(fresh);
            fresh.stream()
                    .forEach(r -> table.time(column, r).stream()
                            .filter(this::isWithin)
                            .forEach(stamps::add));
        }
        long[] calendar = stamps.stream().mapToLong(time -> time).sorted().toArray();
        DatedSeries.requireRoom(0, picks.size(), calendar.length);
        Map<@Nullable HistoryColumn, int[]> places = new HashMap<>();
        Map<String, double[]> values = new LinkedHashMap<>();
        picks.forEach((name, pick) -> {
            HistoryColumn column = Objects.requireNonNull(columns.get(pick));
            int[] at = places.computeIfAbsent(
                    column.dates,
                    dates -> IntStream.range(0, table.rows())
                            .map(r -> table.time(column, r).stream()
                                    .mapToInt(time -> Arrays.binarySearch(calendar, time))
                                    .findAny()
                                    .orElse(-1))
                            .toArray());
            double[] own = placed(table, name, column, rows(pick, column), at, calendar);
            if (DISCOUNT.matcher(pick.title()).matches() && name.matches("(?s)(?:IR|CR):.*")) {
                Arrays.setAll(own, t -> -StrictMath.log(own[t]));
                notes.add("Discount factors that have a rate's name are taken as minus their logarithms.");
            }
            values.put(name, own);
        });
        return new DatedSeries(source, stem, table.isDated(), calendar, values, List.of());
    }

    /** The values of some rows, each at its place in the calendar. */
    private static double[] placed(
            HistoryTable table, String name, HistoryColumn column, BitSet rows, int[] at, long[] calendar) {
        double[] own = DatedSeries.withGaps(new double[0], calendar.length);
        for (int r = rows.nextSetBit(0); r >= 0; r = rows.nextSetBit(r + 1)) {
            if (at[r] < 0 && r > 0 && table.time(column, r).isEmpty()) {
                throw new InvalidTableException(
                        Code.DATE, table.line(r), "the value of " + Cell.shown(name) + " has no date. " + Dates.ADVICE);
            }
            if (at[r] >= 0 && Math.abs(own[at[r]] - column.number(r)) > 0) {
                throw new InvalidTableException(
                                Code.DISAGREEMENT,
                                table.line(r),
                                Cell.shown(name) + " has a second value for " + DatedSeries.text(calendar[at[r]])
                                        + ". Remove one of them.")
                        .with(Remedy.use(Option.PERIOD).when("To leave the date out"));
            }
            if (at[r] >= 0) {
                own[at[r]] = column.number(r);
            }
        }
        return own;
    }

    /** Those that have a value. */
    private static BitSet rows(Titles.Pick pick, HistoryColumn column) {
        if (pick.rows() == null) {
            return column.numbered();
        }
        BitSet rows = new BitSet();
        pick.rows().stream().filter(r -> !Double.isNaN(column.number(r))).forEach(rows::set);
        return rows;
    }

    private boolean isWithin(long time) {
        return time >= from.toEpochDay() * Dates.DAY && time < (to.toEpochDay() + 1) * Dates.DAY;
    }
}
