package org.corrfill.formats;

import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.Period;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.corrfill.formats.cells.ReadSettings;
import org.corrfill.formats.history.DatedSeries;
import org.corrfill.formats.history.SeriesReader;
import org.corrfill.formats.input.TableFile;
import org.jspecify.annotations.Nullable;

/**
 * The market history in a CSV file or a workbook: a column for each series, or a list of date, name and value.
 *
 * <pre>{@code
 * HistoryFile prices = HistoryFile.read(Path.of("prices.csv"));
 * Estimate estimate = History.of(prices.names(), prices.series()).estimate();
 * }</pre>
 *
 * <p>Rows are put in order of date, and those with no value are left out. Immutable and thread-safe.
 */
public final class HistoryFile {
    private final DatedSeries series;
    private final boolean encodingGuessed;
    /** Those of all its series, whether they were read or not. */
    private final List<String> titles;

    private HistoryFile(DatedSeries series, boolean encodingGuessed, List<String> titles) {
        this.titles = titles;
        this.encodingGuessed = encodingGuessed;
        this.series = series;
    }

    /**
     * {@return all the series in a file}
     *
     * @param file the file
     * @throws InvalidTableException if it holds no history
     * @throws UncheckedIOException if it cannot be read
     */
    public static HistoryFile read(Path file) {
        return TableFile.open(
                file,
                in -> read(in, file.toString(), ReadOptions.defaults(), Optional::of, LocalDate.MIN, LocalDate.MAX));
    }

    /** Some days of the series that get a name, as for {@link HistoryJob#read}. */
    static HistoryFile read(
            InputStream in,
            String file,
            ReadOptions options,
            Function<String, Optional<String>> names,
            LocalDate from,
            LocalDate to) {
        Set<String> titles = new LinkedHashSet<>();
        SeriesReader reader = new SeriesReader(
                file,
                options.settings(),
                title -> {
                    titles.add(title);
                    return names.apply(title);
                },
                from,
                to);
        DatedSeries series = reader.read(in);
        return new HistoryFile(series, reader.isEncodingGuessed(), List.copyOf(titles));
    }

    /**
     * {@return the name for each column, from a list under the header {@code column,name}}
     *
     * @param in the bytes of a file, which is left open
     * @throws InvalidTableException if it holds no such list
     * @throws UncheckedIOException if it cannot be read
     */
    public static Map<String, String> readNames(InputStream in) {
        return Collections.unmodifiableMap(
                TableFile.read(in, ReadSettings.DEFAULTS, note -> {}, days -> {}, SeriesReader::names));
    }

    /**
     * {@return several files' series, joined by date} Series of one name are one series if they agree.
     *
     * @param files the files
     * @throws InvalidTableException if one has no dates, or two give different values for a series on one date
     */
    public static HistoryFile join(List<HistoryFile> files) {
        return new HistoryFile(
                DatedSeries.join(files.stream().map(file -> file.series).toList()),
                files.stream().anyMatch(HistoryFile::isEncodingGuessed),
                files.stream().flatMap(file -> file.titles.stream()).distinct().toList());
    }

    /** {@return the names of the series} */
    public List<String> names() {
        return List.copyOf(series.values().keySet());
    }

    /** {@return a copy of each series, oldest first and with NaN for gaps} */
    public double[][] series() {
        return Arrays.stream(values()).map(double[]::clone).toArray(double[][]::new);
    }

    /** {@return each row's date in ISO form, or its place as in "row 7" if the file has no dates} */
    public List<String> dates() {
        return Arrays.stream(series.times())
                .mapToObj(time -> series.dated() ? DatedSeries.text(time) : "row " + time)
                .toList();
    }

    /** {@return whether text that is not Unicode was taken as Windows-1252} See {@link ReadOptions#withEncoding}. */
    public boolean isEncodingGuessed() {
        return encodingGuessed;
    }

    /** {@return what a user should know of how the file was read, or of how the files were joined} */
    public List<String> notes() {
        return List.copyOf(series.notes());
    }

    /** The series themselves, which must not be changed. */
    double[][] values() {
        return series.values().values().toArray(double[][]::new);
    }

    List<String> titles() {
        return titles;
    }

    /** The days up to one, and within any window that ends there or else at the last row. */
    HistoryFile until(LocalDate last, @Nullable Period window) {
        LocalDate end = last.equals(LocalDate.MAX) && series.times().length > 0 ? series.lastDay() : last;
        return new HistoryFile(
                series.between(window == null ? LocalDate.MIN : end.minus(window), last), encodingGuessed, titles);
    }
}
