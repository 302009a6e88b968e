package org.corrfill.cli.input;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.corrfill.cli.io.Fingerprints;
import org.corrfill.completion.Views;
import org.corrfill.formats.HtmlReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The inputs and options of a run, and the command that repeats it. That command writes the square to standard output,
 * so the page does not depend on where the matrix went or in what form. It leaves out defaults, since a tolerance or a
 * floor that is given is stricter than the same one by default.
 */
public record Recipe(CommandSpec command, List<SideFile> parameters, InputFiles input, boolean damped) {
    private record Row(String option, String label, String byDefault) {}

    /** In the order of the page, which shows those that the subcommand has. */
    private static final List<Row> ROWS = List.of(
            new Row("--covariance", "Covariances", "no"),
            new Row("--repair", "Repair", "none"),
            new Row("--min-eigenvalue", "Eigenvalue floor", "1e-6, if a repair is needed"),
            new Row("--keep-signs", "Keep signs", "no"),
            new Row("--lock", "Locks", "none"),
            new Row("--weights", "Weights", "none"),
            new Row("--exposures", "Exposures", "none"),
            new Row("--sensitivities", "Sensitivities", "none"),
            new Row("--within", "Distance from the completion", "any"),
            new Row("--moves", "Moves listed", "10"),
            new Row("--bounds", "Bounds", "none"),
            new Row("--prior", "Prior", "none"),
            new Row("--history", "History", "none"),
            new Row("--names", "Names of its columns", "their own"),
            new Row("--from", "From", "its first date"),
            new Row("--to", "To", "its last date"),
            new Row("--changes", "Changes", "as the data and the names suggest"),
            new Row("--step", "Step", "1"),
            new Row("--half-life", "Half-life", "none"),
            new Row("--min-overlap", "Least overlap", "30"),
            new Row("--plain", "Plain estimate", "no"),
            new Row("--damping", "Damping", String.valueOf(Views.DEFAULT_DAMPING)),
            new Row("--digits", "Digits", "all"),
            new Row("--tolerance", "Tolerance", "1e-10, or the least that rounding allows"),
            new Row("--max-iterations", "Iteration limit", "each solver's own"));

    public HtmlReport addTo(HtmlReport report, Fingerprints fingerprints) {
        List<SideFile> files = new ArrayList<>(parameters);
        List<String> words = new ArrayList<>(input.words());
        HtmlReport page = report.withOption(
                "Reading options", words.isEmpty() ? "none: the form is recognised (default)" : Shell.line(words));
        for (Row row : ROWS) {
            OptionSpec option = command.findOption(row.option);
            if (SideFile.OPTIONS.contains(row.option)) {
                values(option).forEach(name -> files.add(new SideFile(row.option, name)));
            } else {
                words(option).forEach(words::add);
            }
            boolean idle = HistoryOptions.OPTIONS.contains(row.option)
                    ? !hasHistory()
                    : row.option.equals("--damping") && !hasPrior();
            page = option == null || idle ? page : page.withOption(row.label, shown(row, option));
        }
        List<String> line = new ArrayList<>(List.of("corrfill", command.name()));
        Map<String, String> copies = copies(files);
        for (SideFile file : files) {
            String copy = copies.get(file.name());
            String name = copy != null ? copy : file.name().startsWith("-") ? "./" + file.name() : file.name();
            line.add(file.isOption() ? file.argument() + "=" + name : name);
            String shown = InputFiles.shown(file.name()) + (copy == null ? "" : ": save its bytes as " + copy);
            page = page.withInput(file.kind(), shown, fingerprints.of(file.name()));
        }
        line.addAll(words);
        return page.withCommand(Shell.line(line));
    }

    /** The values of an option, or none if the subcommand lacks it or it has its default. */
    static Stream<String> values(@Nullable OptionSpec option) {
        Object value = option == null ? null : option.getValue();
        if (value instanceof List<?> list) {
            return list.stream().map(String::valueOf);
        }
        if (option == null || value == null || value.equals(option.initialValue())) {
            return Stream.empty();
        }
        return Stream.of(
                value instanceof Double number
                        ? BigDecimal.valueOf(number)
                                .stripTrailingZeros()
                                .toString()
                                .replace('E', 'e')
                        : value instanceof Enum<?> choice ? choice.name().toLowerCase(Locale.ROOT) : value.toString());
    }

    /** The same as arguments for another command. */
    static Stream<String> words(@Nullable OptionSpec option) {
        return option == null
                ? Stream.empty()
                : values(option)
                        .map(value -> option.longestName() + (option.typeInfo().isBoolean() ? "" : "=" + value));
    }

    private String shown(Row row, OptionSpec option) {
        List<String> given = values(option).map(InputFiles::shown).toList();
        if (!given.isEmpty()) {
            return option.typeInfo().isBoolean() ? "yes" : String.join(", ", given);
        }
        String byDefault = row.byDefault;
        if (row.option.equals("--min-eigenvalue")
                && values(command.findOption("--repair")).count() == 0) {
            byDefault = "none";
        }
        if (row.option.equals("--min-eigenvalue") && hasPrior() && damped) {
            byDefault = "1e-6, or what the known entries allow";
        }
        return byDefault + (SideFile.OPTIONS.contains(row.option) ? "" : " (default)");
    }

    /** A subcommand without the option has its base as the prior. */
    private boolean hasPrior() {
        OptionSpec prior = command.findOption("--prior");
        return prior == null || values(prior).findAny().isPresent() || hasHistory();
    }

    private boolean hasHistory() {
        return values(command.findOption("--history")).findAny().isPresent();
    }

    /** A pipe is gone after the run, so the command names a file in its place. */
    private static Map<String, String> copies(List<SideFile> files) {
        List<String> names = files.stream().map(SideFile::name).toList();
        Map<String, String> copies = new HashMap<>();
        int number = 0;
        for (String name : names.stream().filter(Fingerprints::isPipe).toList()) {
            do {
                number++;
            } while (names.contains("piped-" + number) || names.contains("./piped-" + number));
            copies.put(name, "piped-" + number);
        }
        return copies;
    }
}
