package org.corrfill.cli;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.corrfill.formats.HtmlReport;
import org.jspecify.annotations.Nullable;

/**
 * The inputs and options of a run, and the command that repeats it. That command writes the square to standard output,
 * so the page does not depend on where the matrix went or in what form. It leaves out defaults, since a tolerance or a
 * floor that is given is stricter than the same one by default.
 */
final class Recipe {
    private final String command;
    private final List<SideFile> files = new ArrayList<>();
    private final Map<String, String> options = new LinkedHashMap<>();
    private final List<String> words = new ArrayList<>();

    Recipe(String command) {
        this.command = command;
    }

    /** The next file that is named without an option. */
    void parameter(SideFile file) {
        files.add(file);
    }

    /** The files of one option. */
    void files(String label, Stream<SideFile> given) {
        List<SideFile> own = given.toList();
        files.addAll(own);
        options.put(
                label, own.isEmpty() ? "none" : own.stream().map(Recipe::shown).collect(Collectors.joining(", ")));
    }

    void value(String label, String option, @Nullable Object value, String byDefault) {
        if (value == null) {
            options.put(label, byDefault + " (default)");
            return;
        }
        String text = value instanceof Double number
                ? BigDecimal.valueOf(number).stripTrailingZeros().toString().replace('E', 'e')
                : value.toString();
        options.put(label, text);
        words.add(option + "=" + text);
    }

    void flag(String label, String option, boolean set) {
        options.put(label, set ? "yes" : "no (default)");
        if (set) {
            words.add(option);
        }
    }

    /** How the main files are read. */
    void reading(KnownInput input) {
        List<String> given = input.file.words();
        options.put("Reading options", given.isEmpty() ? "none: the form is recognised (default)" : Shell.line(given));
        words.addAll(given);
        flag("Covariances", "--covariance", input.covariance);
    }

    HtmlReport addTo(HtmlReport report, Fingerprints fingerprints) {
        HtmlReport described = report;
        List<String> line = new ArrayList<>(List.of("corrfill", command));
        Map<String, String> copies = copies();
        for (SideFile file : files) {
            String copy = copies.get(file.name());
            String name = copy != null ? copy : file.name().startsWith("-") ? "./" + file.name() : file.name();
            line.add(file.argument().startsWith("--") ? file.argument() + "=" + name : name);
            described = described.withInput(
                    file.kind(),
                    shown(file) + (copy == null ? "" : ": save its bytes as " + copy),
                    fingerprints.of(file.name()));
        }
        line.addAll(words);
        for (Map.Entry<String, String> option : options.entrySet()) {
            described = described.withOption(option.getKey(), option.getValue());
        }
        return described.withCommand(Shell.line(line));
    }

    /** A pipe is gone after the run, so the command names a file in its place. */
    private Map<String, String> copies() {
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

    private static String shown(SideFile file) {
        return file.name().equals("-") ? "standard input" : file.name();
    }
}
