package org.corrfill.cli.io;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.Remedy.Option;

/** Words the remedies for a refused file in the command's flags. */
public final class Flags {
    /** What follows the note that a file's encoding was guessed. */
    public static final String ENCODING = "To name the encoding, use --encoding, as in --encoding windows-1250.";

    private static final Set<Option> READING = EnumSet.range(Option.SHEET, Option.IGNORE_DIAGONAL);

    private Flags() {}

    /** What is wrong, and a line for each remedy. */
    public static String message(InvalidTableException failure) {
        return failure.problem()
                + failure.remedies().stream()
                        .map(remedy -> "\n" + remedy.advice(Flags::spelled))
                        .collect(Collectors.joining());
    }

    /** Whether a remedy is one of the options that say how to read the main files. */
    public static boolean advisesOnReading(InvalidTableException failure) {
        return failure.remedies().stream().anyMatch(remedy -> READING.contains(remedy.option()));
    }

    private static String spelled(Option option, List<String> values) {
        String flag = switch (option) {
            case LAYOUT -> "--input-layout";
            case REPAIR -> "complete with --repair nearest";
            case HISTORY -> "corrfill estimate, or give it to --history";
            case PERIOD -> "--from and --to";
            default -> "--" + word(option.name());
        };
        return values.isEmpty()
                ? flag
                : values.stream().map(value -> flag + argument(option, value)).collect(Collectors.joining(" "));
    }

    /** The text for an unknown may start with a minus sign, and so needs an equals sign before it. */
    private static String argument(Option option, String value) {
        return switch (option) {
            case LAYOUT, DECIMAL -> " " + word(value);
            case KEEP, SKIP -> " \"" + value + '"';
            case UNKNOWN -> "=" + (value.matches("[\\w.+/%:-]+") ? value : "'" + value.replace("'", "'\\''") + "'");
            default -> " " + value;
        };
    }

    private static String word(String constant) {
        return constant.toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
