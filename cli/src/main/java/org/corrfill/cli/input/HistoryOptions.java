package org.corrfill.cli.input;

import java.io.InputStream;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.corrfill.cli.io.Flags;
import org.corrfill.cli.io.Streams;
import org.corrfill.cli.io.Summary;
import org.corrfill.completion.History;
import org.corrfill.completion.InvalidLevelException;
import org.corrfill.formats.HistoryFile;
import org.corrfill.formats.InputTables;
import org.corrfill.formats.Matching;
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

    public void requireUnused() {
        for (OptionSpec option : spec.options()) {
            if (spec.commandLine().getParseResult().hasMatchedOption(option.longestName())) {
                throw new IllegalArgumentException(
                        option.longestName() + " applies to a history. Add --history SERIES, or leave it out.");
            }
        }
    }

    /** Reads the series, or only those of an input's variables, and estimates their correlations. */
    public HistorySummary estimate(
            List<SideFile> files, CellOptions options, @Nullable InputTables input, Streams streams) {
        List<Rule> rules = changes.stream()
                .sorted(Comparator.comparing(text -> text.contains("=")))
                .map(Rule::of)
                .toList();
        Set<String> seen = new LinkedHashSet<>();
        List<String> notes = new ArrayList<>();
        Matching matching = input == null ? null : Matching.to(input, notes::add);
        HistoryFile file = read(files, options, matching, seen, notes, streams);
        for (Rule rule : rules) {
            if (seen.stream().noneMatch(rule.names.asMatchPredicate())) {
                throw new IllegalArgumentException("--changes " + rule.text + " matches no series. They are "
                        + Summary.names(List.copyOf(seen)) + ".");
            }
        }
        History history = History.of(file.names(), file.series()).withStep(step).withMinOverlap(minOverlap);
        history = halfLife == null ? history : history.withHalfLife(halfLife);
        history = plain ? history.plain() : history;
        for (Rule rule : rules) {
            for (String name : file.names()) {
                history = rule.names.matcher(name).matches() ? history.withChange(name, rule.change) : history;
            }
        }
        History used = matching == null ? history : matched(history, matching);
        if (used.names().size() < 2) {
            throw new IllegalArgumentException("A correlation needs two series, but the history has "
                    + used.names().size()
                    + (input == null
                            ? ". Add a file, or list the columns to read in --names."
                            : " of the input's variables: it has " + Summary.names(List.copyOf(seen))
                                    + ", and the input has "
                                    + Summary.names(input.graph().variables())
                                    + ". Match them with --names FILE, a list under the header column,name."));
        }
        if (file.dates().isEmpty()) {
            throw new IllegalArgumentException("The history has no values for its series"
                    + (from == null && to == null ? "." : " within those dates. Change --from or --to."));
        }
        streams.progress().stage("Estimating");
        try {
            return new HistorySummary(used.estimate(), file.dates(), minOverlap, notes);
        } catch (InvalidLevelException e) {
            throw notPositive(file, e);
        }
    }

    private static History matched(History history, Matching input) {
        try {
            return input.history(history);
        } catch (MisfitException e) {
            throw new IllegalArgumentException(
                    e.getMessage() + " List the series to use in --names, under the header column,name.", e);
        }
    }

    private HistoryFile read(
            List<SideFile> files,
            CellOptions options,
            @Nullable Matching input,
            Set<String> seen,
            List<String> notes,
            Streams streams) {
        LocalDate first = from == null ? LocalDate.MIN : date("--from", from);
        LocalDate last = to == null ? LocalDate.MAX : date("--to", to);
        Map<String, String> listed = names == null ? Map.of() : names.read(streams, HistoryFile::readNames);
        Set<String> titles = new LinkedHashSet<>();
        Predicate<String> useful = input == null ? name -> true : input.usefulSeries();
        Function<String, Optional<String>> naming = title -> {
            titles.add(title);
            Optional<String> name = names == null ? Optional.of(title) : Optional.ofNullable(listed.get(title));
            name.ifPresent(seen::add);
            return name.filter(useful);
        };
        List<HistoryFile> parts = new ArrayList<>();
        for (SideFile file : files) {
            String shown = InputFiles.shown(file.name());
            BiFunction<InputStream, ReadOptions, HistoryFile> reader =
                    (in, own) -> HistoryFile.read(in, shown, own, naming, first, last);
            HistoryFile part = file.read(
                    streams,
                    in -> input != null && options.shares()
                            ? options.readFitting(in, ReadOptions.defaults(), reader)
                            : reader.apply(in, input == null ? options.options() : ReadOptions.defaults()));
            part.notes().forEach(note -> notes.add("In " + file + ": " + note));
            if (part.isEncodingGuessed()) {
                notes.add("In " + file + ": " + Flags.ENCODING);
            }
            parts.add(part);
        }
        options.requireTaken();
        HistoryFile whole = parts.size() == 1 ? parts.get(0) : HistoryFile.join(parts);
        notes.addAll(parts.size() == 1 ? List.of() : whole.notes());
        List<String> absent = listed.keySet().stream()
                .filter(title -> !titles.contains(title))
                .toList();
        if (names != null && !absent.isEmpty()) {
            throw names.refusal("The history has no column " + Summary.names(absent) + ". It has "
                    + Summary.names(List.copyOf(titles)) + ".");
        }
        return whole;
    }

    /** The same refusal with the date. */
    private static IllegalArgumentException notPositive(HistoryFile file, InvalidLevelException cause) {
        return new IllegalArgumentException(
                cause.series() + " is " + Summary.number(cause.value(), 10) + " on "
                        + file.dates().get(cause.row()) + ", so it has no log change."
                        + "\nFor a rate or a spread, use "
                        + Shell.line(List.of("--changes", cause.series() + "=difference"))
                        + ", where * stands for any part of a name. If the file holds returns, use --changes none."
                        + " If the value stands for a gap, make it blank.",
                cause);
    }

    private static LocalDate date(String option, String text) {
        try {
            return LocalDate.parse(text);
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException(option + " is a date such as 2025-01-31, not " + text + ".", e);
        }
    }

    /** One use of --changes. A name may hold an equals sign, as EURUSD=X does. */
    private record Rule(String text, Pattern names, History.Change change) {
        static Rule of(String text) {
            int sign = text.lastIndexOf('=');
            String kind = text.substring(sign + 1).toUpperCase(Locale.ROOT);
            if (!kind.matches("LOG|DIFFERENCE|NONE")) {
                throw new IllegalArgumentException(
                        "--changes is log, difference or none, after NAME= if it is for some series, not " + text
                                + ".");
            }
            String names = Stream.of((sign < 0 ? "*" : text.substring(0, sign)).split("\\*", -1))
                    .map(Pattern::quote)
                    .collect(Collectors.joining(".*"));
            return new Rule(text, Pattern.compile(names, Pattern.DOTALL), History.Change.valueOf(kind));
        }
    }
}
