package org.corrfill.formats.history;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.Remedy;
import org.corrfill.formats.Remedy.Option;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.Limits;

/**
 * Series on one calendar, oldest first and with NaN for gaps.
 *
 * @param stem the name of the file or the sheet, for a series that has none of its own
 * @param times each row's seconds from 1970, or its number if there are no dates
 */
@SuppressWarnings("ArrayRecordComponent") // They are large, and copied where they leave the module.
public record DatedSeries(
        String file, String stem, boolean dated, long[] times, Map<String, double[]> values, List<String> notes) {

    /** As in 2025-01-31, with the time of day if that is not midnight. */
    public static String text(long seconds) {
        LocalDateTime time = LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC);
        return (seconds % Dates.DAY == 0 ? time.toLocalDate() : time).toString();
    }

    /** The day of the last row. */
    public LocalDate lastDay() {
        return LocalDate.ofEpochDay(Math.floorDiv(times[times.length - 1], Dates.DAY));
    }

    /** The rows from one day to another. Refuses a file without dates. */
    public DatedSeries between(LocalDate from, LocalDate to) {
        if (from.equals(LocalDate.MIN) && to.equals(LocalDate.MAX)) {
            return this;
        }
        if (!dated) {
            throw undated();
        }
        int first = (int) LongStream.of(times)
                .filter(time -> time < from.toEpochDay() * Dates.DAY)
                .count();
        int end = Math.max(first, (int) LongStream.of(times)
                .filter(time -> time < (to.toEpochDay() + 1) * Dates.DAY)
                .count());
        Map<String, double[]> within = new LinkedHashMap<>(values);
        within.replaceAll((name, own) -> Arrays.copyOfRange(own, first, end));
        return new DatedSeries(file, stem, true, Arrays.copyOfRange(times, first, end), within, notes);
    }

    static InvalidTableException undated() {
        return new InvalidTableException(Code.OPTION, "The file has no dates. Add them as its first column.")
                .with(Remedy.omit(Option.PERIOD).when("To read it without them"));
    }

    static void requireRoom(long line, long series, long rows) {
        if (series > Limits.SERIES) {
            throw Limits.passed(line, "the history has more series than", String.valueOf(Limits.SERIES));
        }
        if (rows > Limits.DATES || series * rows > Limits.SERIES_CELLS) {
            throw Limits.passed(
                    line,
                    "the history is larger than",
                    Limits.DATES + " dates, or " + Limits.SERIES_CELLS + " series times dates");
        }
    }

    /**
     * Joins by date. A series may go on in another file, if the two agree on the dates that they share. Files whose one
     * series has the same title but other values are one instrument each, and are named after their stems.
     */
    public static DatedSeries join(List<DatedSeries> all) {
        Set<String> generic =
                all.stream().collect(Collectors.groupingBy(file -> file.values.keySet())).entrySet().stream()
                        .filter(same -> same.getKey().size() == 1
                                && same.getValue().stream()
                                        .anyMatch(same.getValue().get(0)::differsFrom))
                        .flatMap(same -> same.getKey().stream())
                        .collect(Collectors.toSet());
        List<DatedSeries> files = all.stream()
                .filter(file -> !file.values.isEmpty())
                .map(file -> file.values.size() == 1 && generic.containsAll(file.values.keySet())
                        ? new DatedSeries(
                                file.file,
                                file.stem,
                                file.dated,
                                file.times,
                                Map.of(
                                        file.stem,
                                        file.values.values().iterator().next()),
                                file.notes)
                        : file)
                .toList();
        long[] times = files.stream()
                .flatMapToLong(file -> LongStream.of(file.times))
                .sorted()
                .distinct()
                .toArray();
        requireRoom(
                0,
                files.stream()
                        .flatMap(file -> file.values.keySet().stream())
                        .distinct()
                        .count(),
                times.length);
        DatedSeries whole = new DatedSeries("", "", true, times, new LinkedHashMap<>(), new ArrayList<>());
        Map<String, String> sources = new HashMap<>();
        for (DatedSeries file : files) {
            if (!file.dated) {
                throw new InvalidTableException(
                        Code.DATE,
                        Cell.shown(file.file) + " has no dates, so it cannot be joined to other files. Add"
                                + " them as its first column, or put all the series in one file.");
            }
            int[] rows = LongStream.of(file.times)
                    .mapToInt(time -> Arrays.binarySearch(times, time))
                    .toArray();
            List<String> shared = new ArrayList<>();
            file.values.forEach((name, own) -> {
                String first = sources.putIfAbsent(name, file.file);
                double[] joined = whole.values.computeIfAbsent(name, key -> withGaps(new double[0], times.length));
                for (int r = 0; r < own.length; r++) {
                    if (Math.abs(joined[rows[r]] - own[r]) > 0) {
                        throw new InvalidTableException(
                                        Code.DISAGREEMENT,
                                        Cell.shown(name) + " on " + text(file.times[r]) + " is " + joined[rows[r]]
                                                + " in " + first + ", but " + own[r] + " in " + file.file
                                                + ". Give each series a title of its own, or correct the value.")
                                .with(Remedy.use(Option.COLUMN)
                                        .when("To choose the price if each holds one instrument"));
                    }
                    joined[rows[r]] = Double.isNaN(own[r]) ? joined[rows[r]] : own[r];
                }
                if (first != null) {
                    shared.add(Cell.shown(name) + " of " + first);
                }
            });
            if (!shared.isEmpty()) {
                whole.notes.add(file.file + " continues " + shared.get(0)
                        + (shared.size() > 1 ? " and " + (shared.size() - 1) + " more series" : "") + ".");
            }
        }
        return whole;
    }

    /** Whether the first series of both share dates, and differ on most of them. */
    private boolean differsFrom(DatedSeries other) {
        double[] own = values.values().iterator().next();
        double[] others = other.values.values().iterator().next();
        return IntStream.range(0, own.length)
                        .map(r -> {
                            int at = Arrays.binarySearch(other.times, times[r]);
                            return at < 0 ? 0 : own[r] == others[at] ? -1 : 1;
                        })
                        .sum()
                > 1;
    }

    /** A longer copy. */
    static double[] withGaps(double[] values, int length) {
        double[] longer = Arrays.copyOf(values, length);
        Arrays.fill(longer, values.length, length, Double.NaN);
        return longer;
    }
}
