package org.corrfill.cli.input;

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
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.corrfill.cli.io.Streams;
import org.corrfill.cli.io.Summary;
import org.corrfill.completion.History;
import org.corrfill.currency.Factor;
import org.corrfill.formats.CorrelationTable;
import org.corrfill.formats.HistoryFile;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say which part of a history to read, and how to estimate its correlations. */
public final class HistoryOptions {

    static final List<String> OPTIONS =
            List.of("--names", "--from", "--to", "--changes", "--step", "--half-life", "--min-overlap");

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Option(
            names = "--names",
            paramLabel = "FILE",
            description = "Read only the series listed under the header column,name, and give them those names.")
    @Nullable
    String names;

    @Option(names = "--from", paramLabel = "DATE", description = "The first day of history to use, as in 2025-01-31.")
    @Nullable
    String from;

    @Option(names = "--to", paramLabel = "DATE", description = "The last day of history to use.")
    @Nullable
    String to;

    @Option(
            names = "--changes",
            paramLabel = "[NAME=]KIND",
            description = "What to take of the series: log, difference, or none for returns. NAME may hold *."
                    + " The default is difference for IR: and CR: series, and log for the rest. Repeat it for several.")
    List<String> changes = new ArrayList<>();

    @Option(
            names = "--step",
            paramLabel = "N",
            description = "Let a change span N rows, as for markets that close at different hours. The default is 1.")
    int step = 1;

    @Option(names = "--half-life", paramLabel = "N", description = "Halve a change's weight with every N rows of age.")
    @Nullable
    Double halfLife;

    @Option(
            names = "--min-overlap",
            paramLabel = "N",
            description = "A pair with fewer common changes is unknown. The default is 30.")
    int minOverlap = 30;

    public void requireUnused() {
        for (String option : OPTIONS) {
            if (!spec.findOption(option).originalStringValues().isEmpty()) {
                throw new IllegalArgumentException(
                        option + " applies to a history. Add --history SERIES, or leave it out.");
            }
        }
    }

    /** Reads the series, or only those of an input's variables, and estimates their correlations. */
    public Estimated estimate(
            List<SideFile> files, ReadOptions options, @Nullable CorrelationTable input, Streams streams) {
        List<Rule> rules = changes.stream()
                .sorted(Comparator.comparing(text -> text.contains("=")))
                .map(Rule::of)
                .toList();
        Set<String> seen = new LinkedHashSet<>();
        List<String> notes = new ArrayList<>();
        HistoryFile file = read(files, options, input, seen, notes, streams);
        for (Rule rule : rules) {
            if (seen.stream().noneMatch(rule.names.asMatchPredicate())) {
                throw new IllegalArgumentException("--changes " + rule.text + " matches no series. They are "
                        + Summary.names(List.copyOf(seen)) + ".");
            }
        }
        History history = History.of(file.names(), file.series()).withStep(step).withMinOverlap(minOverlap);
        history = halfLife == null ? history : history.withHalfLife(halfLife);
        List<History.Change> taken = new ArrayList<>();
        for (String name : file.names()) {
            History.Change change = usualChange(name);
            for (Rule rule : rules) {
                change = rule.names.matcher(name).matches() ? rule.change : change;
            }
            if (change == History.Change.LOG) {
                requirePositive(file, name);
            }
            taken.add(change);
            history = change == History.Change.LOG ? history : history.withChange(name, change);
        }
        streams.progress().stage("Estimating");
        return new Estimated(history.estimate(), file.dates(), taken, minOverlap, notes);
    }

    private HistoryFile read(
            List<SideFile> files,
            ReadOptions options,
            @Nullable CorrelationTable input,
            Set<String> seen,
            List<String> notes,
            Streams streams) {
        LocalDate first = from == null ? LocalDate.MIN : date("--from", from);
        LocalDate last = to == null ? LocalDate.MAX : date("--to", to);
        SideFile list = names == null ? null : new SideFile("--names", names);
        Map<String, String> listed = list == null ? Map.of() : list.read(streams, HistoryFile::readNames);
        Set<String> titles = new LinkedHashSet<>();
        Function<String, Optional<String>> naming = title -> {
            titles.add(title);
            Optional<String> name = list == null ? Optional.of(title) : Optional.ofNullable(listed.get(title));
            name.ifPresent(seen::add);
            return name.filter(found -> input == null || input.variable(found).isPresent());
        };
        List<HistoryFile> parts = new ArrayList<>();
        for (SideFile file : files) {
            String shown = InputFiles.shown(file.name());
            HistoryFile part = file.read(streams, in -> HistoryFile.read(in, shown, options, naming, first, last));
            part.notes().forEach(note -> notes.add("In " + file + ": " + note));
            parts.add(part);
        }
        HistoryFile whole = parts.size() == 1 ? parts.get(0) : HistoryFile.join(parts);
        notes.addAll(parts.size() == 1 ? List.of() : whole.notes());
        List<String> absent = listed.keySet().stream()
                .filter(title -> !titles.contains(title))
                .toList();
        if (list != null && !absent.isEmpty()) {
            throw list.refusal("The history has no column " + Summary.names(absent) + ". It has "
                    + Summary.names(List.copyOf(titles)) + ".");
        }
        if (whole.names().size() < 2) {
            throw new IllegalArgumentException("A correlation needs two series, but the history has "
                    + (input == null
                            ? whole.names().size() + ". Add a file, or list the columns to read in --names."
                            : whole.names().size() + " of the input's variables: it has "
                                    + Summary.names(List.copyOf(seen))
                                    + ", and the input has "
                                    + Summary.names(input.graph().variables())
                                    + ". Match them with --names FILE, a list under the header column,name."));
        }
        if (whole.dates().isEmpty()) {
            throw new IllegalArgumentException("The history has no values for its series"
                    + (from == null && to == null ? "." : " within those dates. Change --from or --to."));
        }
        return whole;
    }

    private static void requirePositive(HistoryFile file, String name) {
        try {
            file.requirePositive(name);
        } catch (InvalidTableException e) {
            throw new IllegalArgumentException(
                    e.getMessage() + "\nFor a rate or a spread, use "
                            + Shell.line(List.of("--changes", name + "=difference"))
                            + ", where * stands for any part of a name. If the file holds returns, use --changes none."
                            + " If the value stands for a gap, make it blank.",
                    e);
        }
    }

    private static History.Change usualChange(String name) {
        try {
            return Factor.parse(name).usualChange();
        } catch (IllegalArgumentException e) {
            // A rate may have a tenor in place of a number, as in IR:EUR:5Y.
            return name.matches("(?:IR|CR):.*(?<!:vol)") ? History.Change.DIFFERENCE : History.Change.LOG;
        }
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
