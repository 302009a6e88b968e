package org.corrfill.formats;

import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.corrfill.completion.Estimate;
import org.corrfill.completion.History;
import org.corrfill.completion.InvalidLevelException;
import org.corrfill.formats.MisfitException.Reason;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.Digits;
import org.corrfill.graph.NamePattern;
import org.jspecify.annotations.Nullable;

/**
 * Which series and days to read from files of prices and rates, and how to estimate their correlations.
 *
 * <pre>{@code
 * HistoryJob market = HistoryJob.all().among(input);
 * HistoryFile prices = market.read(in, "prices.csv", ReadOptions.defaults());
 * MatrixResult result = Job.of(input).withHistory(market.estimate(List.of(prices))).complete();
 * }</pre>
 *
 * <p>Immutable and thread-safe.
 */
public final class HistoryJob {
    private static final int DIFFERENCES = 3;

    /** Which part of the files counts. Without a list of names, each series has its title. */
    private record Selection(
            @Nullable InputTables input,
            @Nullable Map<String, String> names,
            LocalDate from,
            LocalDate to,
            @Nullable Period window) {
        Optional<String> name(String title) {
            return Optional.ofNullable(names == null ? title : names.get(title));
        }
    }

    private final Selection selection;
    /** By pattern, in the order in which they apply. */
    private final List<Map.Entry<String, History.Change>> changes;

    private final UnaryOperator<History> method;

    private HistoryJob(
            Selection selection, List<Map.Entry<String, History.Change>> changes, UnaryOperator<History> method) {
        this.selection = selection;
        this.changes = changes;
        this.method = method;
    }

    /** {@return the job of all series and days, with the defaults of {@link History#of}} */
    public static HistoryJob all() {
        return new HistoryJob(
                new Selection(null, null, LocalDate.MIN, LocalDate.MAX, null), List.of(), history -> history);
    }

    /**
     * {@return this job for an input's variables, under its names} A series may differ in letter case, an exchange rate
     * may be derived from others, and a constant takes nothing from the history.
     *
     * @param input the known entries
     */
    public HistoryJob among(InputTables input) {
        return new HistoryJob(
                new Selection(input, selection.names, selection.from, selection.to, selection.window), changes, method);
    }

    /**
     * {@return this job for the listed series alone}
     *
     * @param names a name for each title, as {@link HistoryFile#readNames} gives them
     */
    public HistoryJob withNames(Map<String, String> names) {
        return new HistoryJob(
                new Selection(
                        selection.input, new LinkedHashMap<>(names), selection.from, selection.to, selection.window),
                changes,
                method);
    }

    /**
     * {@return this job for some days}
     *
     * @param from the first, or {@link LocalDate#MIN}
     * @param to the last, or {@link LocalDate#MAX}
     */
    public HistoryJob between(LocalDate from, LocalDate to) {
        return new HistoryJob(
                new Selection(selection.input, selection.names, from, to, selection.window), changes, method);
    }

    /**
     * {@return this job for a period that ends at its last day, or else at the history's} Both its ends count.
     *
     * @param window such as three years
     */
    public HistoryJob withWindow(Period window) {
        return new HistoryJob(
                new Selection(selection.input, selection.names, selection.from, selection.to, window), changes, method);
    }

    /**
     * {@return this job with a kind of change for some series} It overrides earlier ones.
     *
     * @param pattern a series' name, in which {@code *} stands for any text
     * @param change what to take of them
     */
    public HistoryJob withChange(String pattern, History.Change change) {
        return new HistoryJob(
                selection,
                Stream.concat(changes.stream(), Stream.of(Map.entry(pattern, change)))
                        .toList(),
                method);
    }

    /**
     * {@return this job with further settings of the estimate}
     *
     * @param setting such as {@code History::plain}
     */
    public HistoryJob withMethod(UnaryOperator<History> setting) {
        return new HistoryJob(selection, changes, history -> setting.apply(method.apply(history)));
    }

    /**
     * {@return those series and days of a stream that this job may use} The stream is left open.
     *
     * @param in the bytes of a file
     * @param file its name, for messages and for a series whose only title is Close or the like
     * @param options of which the layout, symmetrising and the diagonal do not apply
     * @throws InvalidTableException if it holds no history
     * @throws UncheckedIOException if it cannot be read
     */
    public HistoryFile read(InputStream in, String file, ReadOptions options) {
        Predicate<String> useful = selection.input == null ? name -> true : Matching.usefulSeries(selection.input);
        return HistoryFile.read(
                in, file, options, title -> selection.name(title).filter(useful), selection.from, selection.to);
    }

    /**
     * {@return the estimate from some files, joined by date}
     *
     * @param files as this job {@linkplain #read read} them, or one that differs in having a later last day
     * @throws MisfitException if they do not have what the job asks for
     */
    public HistoryResult estimate(List<HistoryFile> files) {
        HistoryFile file =
                (files.size() == 1 ? files.get(0) : HistoryFile.join(files)).until(selection.to, selection.window);
        List<String> notes = new ArrayList<>(files.size() == 1 ? List.of() : file.notes());
        List<String> seen = names(file.titles());
        History history = method.apply(History.of(file.names(), file.values()));
        for (Map.Entry<String, History.Change> rule : changes) {
            Predicate<String> matches = NamePattern.of(rule.getKey());
            if (seen.stream().noneMatch(matches)) {
                throw new MisfitException(
                        Reason.NO_MATCH,
                        List.of(rule.getKey()),
                        rule.getKey() + " matches no series. They are " + Cell.listed(seen) + ".");
            }
            for (String name : file.names().stream().filter(matches).toList()) {
                history = history.withChange(name, rule.getValue());
            }
        }
        InputTables input = selection.input;
        history = input == null ? history : Matching.to(input, notes::add).history(history);
        if (history.names().size() < 2) {
            throw new MisfitException(
                    Reason.FEW_SERIES,
                    history.names(),
                    "A correlation needs two series, but the history has "
                            + history.names().size()
                            + (input == null
                                    ? "."
                                    : " of the input's variables: it has " + Cell.listed(seen)
                                            + ", and the input has "
                                            + Cell.listed(input.graph().variables()) + "."));
        }
        List<String> dates = file.dates();
        if (dates.isEmpty()) {
            boolean all = selection.from.equals(LocalDate.MIN) && selection.to.equals(LocalDate.MAX);
            throw new MisfitException(
                    Reason.NO_VALUES,
                    List.of(),
                    "The history has no values for its series" + (all ? "." : " within those dates."));
        }
        try {
            Estimate estimate = history.estimate();
            return new HistoryResult(estimate, dates, List.copyOf(notes), estimate.largestCorrections(DIFFERENCES));
        } catch (InvalidLevelException e) {
            throw new MisfitException(
                    Reason.NOT_POSITIVE,
                    List.of(e.series()),
                    e.series() + " is " + Digits.of(e.value()) + " on " + dates.get(e.row())
                            + ", so it has no log change.");
        }
    }

    /** The names of the files' series, whether they were read or not. Refuses a listed title that they lack. */
    private List<String> names(List<String> titles) {
        List<String> absent = selection.names == null
                ? List.of()
                : selection.names.keySet().stream()
                        .filter(title -> !titles.contains(title))
                        .toList();
        if (!absent.isEmpty()) {
            throw new MisfitException(
                    Reason.NO_COLUMN,
                    absent,
                    "The history has no column " + Cell.listed(absent) + ". It has " + Cell.listed(titles) + ".");
        }
        return titles.stream()
                .flatMap(title -> selection.name(title).stream())
                .distinct()
                .toList();
    }
}
