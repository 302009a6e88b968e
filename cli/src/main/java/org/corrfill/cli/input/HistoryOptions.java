package org.corrfill.cli.input;

import java.io.InputStream;
import java.time.LocalDate;
import java.time.Period;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.corrfill.cli.io.Flags;
import org.corrfill.cli.io.Streams;
import org.corrfill.completion.History;
import org.corrfill.formats.HistoryFile;
import org.corrfill.formats.HistoryJob;
import org.corrfill.formats.HistoryResult;
import org.corrfill.formats.InputTables;
import org.corrfill.formats.MisfitException;
import org.corrfill.formats.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say which part of a history to read, and how to estimate its correlations. */
public final class HistoryOptions {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Recorded(as = "Names of its columns", byDefault = "their own", place = 140)
    @Option(
            names = "--names",
            paramLabel = "FILE",
            description = "Read only the series listed under the header column,name, and give them those names.")
    @Nullable
    SideFile names;

    @Recorded(as = "From", byDefault = "its first date", place = 150)
    @Option(names = "--from", paramLabel = "DATE", description = "The first day of history to use, as in 2025-01-31.")
    @Nullable
    String from;

    @Recorded(as = "To", byDefault = "its last date", place = 160)
    @Option(names = "--to", paramLabel = "DATE", description = "The last day of history to use.")
    @Nullable
    String to;

    @Recorded(as = "Window", place = 165)
    @Option(
            names = "--window",
            paramLabel = "SPAN",
            description = "Use the last years, months, weeks or days up to --to or the last date, as in 3y, 6m or 90d.")
    @Nullable
    String window;

    @Recorded(as = "Changes", byDefault = "as the data and the names suggest", place = 170)
    @Option(
            names = "--changes",
            paramLabel = "[NAME=]KIND",
            description = "What to take of the series: log, difference, or none for returns. NAME may hold *."
                    + " By default the data decide. Repeat it for several.")
    List<String> changes = new ArrayList<>();

    @Recorded(as = "Step", byDefault = "1", place = 180)
    @Option(
            names = "--step",
            paramLabel = "N",
            description = "Let a change span N rows, in place of synchronising. The default is 1.")
    int step = 1;

    @Recorded(as = "Half-life", place = 190)
    @Option(names = "--half-life", paramLabel = "N", description = "Halve a change's weight with every N rows of age.")
    @Nullable
    Double halfLife;

    @Recorded(as = "Least overlap", byDefault = "30", place = 200)
    @Option(
            names = "--min-overlap",
            paramLabel = "N",
            description = "A pair with fewer independent changes is unknown. The default is 30.")
    int minOverlap = 30;

    @Recorded(as = "Plain estimate", byDefault = "no", place = 210)
    @Option(names = "--plain", description = "Correct nothing, and give Pearson's correlation as pandas does.")
    boolean plain;

    /** Estimates what was read, up to a last day. */
    private @Nullable Function<LocalDate, HistoryResult> estimator;

    public void requireUnused() {
        for (OptionSpec option : spec.options()) {
            if (spec.commandLine().getParseResult().hasMatchedOption(option.longestName())) {
                throw new IllegalArgumentException(
                        option.longestName() + " applies to a history. Add --history SERIES, or leave it out.");
            }
        }
    }

    /** Reads the series, or only those of an input's variables, and estimates their correlations. */
    public HistoryResult estimate(
            List<SideFile> files, CellOptions options, @Nullable InputTables input, Streams streams) {
        HistoryJob job = input == null ? job(streams) : job(streams).among(input);
        List<HistoryFile> parts = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        for (SideFile file : files) {
            BiFunction<InputStream, ReadOptions, HistoryFile> reader =
                    (in, own) -> job.read(in, InputFiles.shown(file.name()), own);
            HistoryFile part = file.read(
                    streams,
                    in -> input != null && options.shares()
                            ? options.readFitting(in, ReadOptions.defaults(), reader)
                            : reader.apply(in, input == null ? options.options() : ReadOptions.defaults()));
            Stream.concat(part.notes().stream(), Stream.of(Flags.ENCODING).filter(advice -> part.isEncodingGuessed()))
                    .forEach(note -> notes.add("In " + file + ": " + note));
            parts.add(part);
        }
        options.requireTaken();
        streams.progress().stage("Estimating");
        estimator = last -> {
            try {
                HistoryResult found = job.between(first(), last).estimate(parts);
                return new HistoryResult(
                        found.estimate(),
                        found.dates(),
                        Stream.concat(notes.stream(), found.notes().stream()).toList(),
                        found.differences());
            } catch (MisfitException e) {
                throw advised(e, input != null, last);
            }
        };
        return estimator.apply(last());
    }

    /** The same from the same files, for an earlier last day. */
    public HistoryResult estimateUntil(String option, String day) {
        LocalDate end = date(option, day);
        if (end.isAfter(last())) {
            throw new IllegalArgumentException(option + " " + day + " is after --to " + to + ". Swap them.");
        }
        return Objects.requireNonNull(estimator).apply(end);
    }

    private LocalDate first() {
        return from == null ? LocalDate.MIN : date("--from", from);
    }

    private LocalDate last() {
        return to == null ? LocalDate.MAX : date("--to", to);
    }

    private Period period(String span) {
        if (from != null) {
            throw new IllegalArgumentException("--window and --from each give the first day. Leave out one of them.");
        }
        if (!span.matches("(?i)[1-9]\\d{0,4}[ymwd]")) {
            throw new IllegalArgumentException("--window is a span such as 3y, 6m, 2w or 90d, not " + span + ".");
        }
        return Period.parse("P" + span);
    }

    private HistoryJob job(Streams streams) {
        HistoryJob job = HistoryJob.all()
                .between(first(), last())
                .withMethod(history -> history.withStep(step).withMinOverlap(minOverlap))
                .withMethod(history -> halfLife == null ? history : history.withHalfLife(halfLife))
                .withMethod(history -> plain ? history.plain() : history);
        for (String rule : changes.stream()
                .sorted(Comparator.comparing(text -> text.contains("=")))
                .toList()) {
            // A name may hold an equals sign, as EURUSD=X does.
            int sign = rule.lastIndexOf('=');
            String kind = rule.substring(sign + 1).toUpperCase(Locale.ROOT);
            if (!kind.matches("LOG|DIFFERENCE|NONE")) {
                throw new IllegalArgumentException(
                        "--changes is log, difference or none, after NAME= if it is for some series, not " + rule
                                + ".");
            }
            job = job.withChange(sign < 0 ? "*" : rule.substring(0, sign), History.Change.valueOf(kind));
        }
        job = window == null ? job : job.withWindow(period(window));
        return names == null ? job : job.withNames(names.read(streams, HistoryFile::readNames));
    }

    private IllegalArgumentException advised(MisfitException misfit, boolean matched, LocalDate last) {
        String problem = String.valueOf(misfit.getMessage());
        String message = switch (misfit.reason()) {
            case NO_MATCH -> "In --changes, " + problem;
            case NO_COLUMN -> "Cannot use " + names + ". " + problem;
            case TWO_SERIES -> problem + " List the series to use in --names, under the header column,name.";
            case FEW_SERIES ->
                problem
                        + (matched
                                ? " Match them with --names FILE, a list under the header column,name."
                                : " Add a file, or list the columns to read in --names.");
            case NO_VALUES ->
                problem
                        + (!last.equals(last())
                                ? " Change --old-to."
                                : from == null && to == null
                                        ? ""
                                        : " Change " + (from == null ? "" : "--from or ") + "--to.");
            case NOT_POSITIVE ->
                problem + "\nFor a rate or a spread, use "
                        + Shell.line(List.of("--changes", misfit.variables().get(0) + "=difference"))
                        + ", where * stands for any part of a name. If the file holds returns, use --changes none."
                        + " If the value stands for a gap, make it blank.";
            default -> problem;
        };
        return new IllegalArgumentException(message, misfit);
    }

    private static LocalDate date(String option, String text) {
        try {
            return LocalDate.parse(text);
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException(option + " is a date such as 2025-01-31, not " + text + ".", e);
        }
    }
}
