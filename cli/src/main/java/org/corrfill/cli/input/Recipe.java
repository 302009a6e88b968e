package org.corrfill.cli.input;

import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.corrfill.cli.io.Fingerprints;
import org.corrfill.cli.io.Summary;
import org.corrfill.formats.HtmlReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The inputs and options of a run, and the command that repeats it. That command writes the square to standard output,
 * so the page does not depend on where the matrix went or in what form. It leaves out defaults, since a tolerance or a
 * floor that is given is stricter than the same one by default.
 */
public record Recipe(CommandSpec command, List<SideFile> parameters, InputFiles input) {
    public HtmlReport addTo(HtmlReport report, Fingerprints fingerprints) {
        List<SideFile> files = new ArrayList<>(parameters);
        List<String> words = new ArrayList<>(input.words());
        HtmlReport page = report.withOption(
                "Reading options", words.isEmpty() ? "none: the form is recognised (default)" : Shell.line(words));
        List<OptionSpec> options = command.options().stream()
                .filter(Recipe::isRecorded)
                .sorted(Comparator.comparingInt(option -> recorded(option).place()))
                .toList();
        for (OptionSpec option : options) {
            if (SideFile.isTypeOf(option)) {
                SideFile.of(option).forEach(files::add);
            } else {
                words(option).forEach(words::add);
            }
            page = field(option).getDeclaringClass() == HistoryOptions.class && !hasHistory()
                    ? page
                    : page.withOption(recorded(option).as(), shown(option));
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

    static boolean isRecorded(OptionSpec option) {
        return field(option).isAnnotationPresent(Recorded.class);
    }

    /** An option as arguments for another command, or none if it has its default. */
    static Stream<String> words(OptionSpec option) {
        return values(option)
                .map(value -> option.longestName() + (option.typeInfo().isBoolean() ? "" : "=" + value));
    }

    /** The values of an option, or none if the subcommand lacks it or it has its default. */
    static Stream<String> values(@Nullable OptionSpec option) {
        Object value = option == null ? null : option.getValue();
        if (value instanceof List<?> list) {
            return list.stream().map(Recipe::text);
        }
        return option == null || value == null || value.equals(option.initialValue())
                ? Stream.empty()
                : Stream.of(text(value));
    }

    private static String text(Object value) {
        if (value instanceof Double number) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toString().replace('E', 'e');
        }
        if (value instanceof SideFile file) {
            return file.name();
        }
        return value instanceof Enum<?> choice ? Summary.word(choice) : value.toString();
    }

    private static Field field(OptionSpec option) {
        return (Field) option.userObject();
    }

    private static Recorded recorded(OptionSpec option) {
        return Objects.requireNonNull(field(option).getAnnotation(Recorded.class));
    }

    private String shown(OptionSpec option) {
        List<String> given = values(option).map(InputFiles::shown).toList();
        if (!given.isEmpty()) {
            return option.typeInfo().isBoolean() ? "yes" : String.join(", ", given);
        }
        return recorded(option).byDefault() + (SideFile.isTypeOf(option) ? "" : " (default)");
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
