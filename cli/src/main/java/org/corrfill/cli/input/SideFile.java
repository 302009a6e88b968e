package org.corrfill.cli.input;

import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.corrfill.cli.io.CommandException;
import org.corrfill.cli.io.Flags;
import org.corrfill.cli.io.Streams;
import org.corrfill.formats.CorrelationTable;
import org.corrfill.formats.InputTables;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.MisfitException;
import org.corrfill.formats.SensitivityFile;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * A file in its role, such as that of the bounds beside the known entries. Every message about it names it.
 * The files of an option of this type are protected from outputs, hashed for a report, and may be standard input.
 *
 * @param argument its option or parameter, such as {@code --bounds}
 * @param kind its name in a sentence, such as {@code bounds}
 */
public record SideFile(String argument, String kind, String name) {
    private static final Set<String> STANDARD = Set.of("-", "/dev/stdin", "/dev/fd/0", "/proc/self/fd/0");

    /** Makes each option of this type give its files its own name as their role. */
    public static void convertOptions(CommandSpec command) {
        for (OptionSpec option : List.copyOf(command.options())) {
            if (isTypeOf(option)) {
                String flag = option.longestName();
                command.remove(option);
                command.addOption(option.toBuilder()
                        .converters(name -> new SideFile(flag, flag.substring(2), name))
                        .build());
            }
        }
    }

    /** The files that a subcommand's options name, in the order of the command line. */
    public static Stream<SideFile> ofOptions(CommandSpec command) {
        return command.commandLine().getParseResult().matchedOptionsSet().stream()
                .filter(SideFile::isTypeOf)
                .flatMap(SideFile::of);
    }

    static boolean isTypeOf(OptionSpec option) {
        return option.auxiliaryTypes()[0] == SideFile.class;
    }

    static Stream<SideFile> of(OptionSpec option) {
        Object value = option.getValue();
        return (value instanceof List<?> list ? list.stream() : Stream.ofNullable(value)).map(SideFile.class::cast);
    }

    /** Refuses a second reader of standard input. */
    public static void requireOnePipe(List<SideFile> files) {
        List<String> piped = files.stream()
                .filter(file -> STANDARD.contains(file.name))
                .map(SideFile::argument)
                .toList();
        if (piped.size() > 1) {
            throw new IllegalArgumentException(
                    piped.get(0) + " and " + (piped.get(0).equals(piped.get(1)) ? "another " : "") + piped.get(1)
                            + " cannot both be standard input. Name a file for one.");
        }
    }

    public boolean isOption() {
        return argument.startsWith("--");
    }

    public <T> T read(Streams streams, Function<Path, T> fromFile, Function<InputStream, T> fromStream) {
        return checked(() -> streams.read(name, fromFile, fromStream));
    }

    /** Reads it with a reader that takes only streams. */
    public <T> T read(Streams streams, Function<InputStream, T> reader) {
        return checked(() -> streams.read(name, reader));
    }

    /** Reads it as the main file is read, and passes its notes on. */
    public CorrelationTable table(Streams streams) {
        CorrelationTable table = read(streams, CorrelationTable::read, CorrelationTable::read);
        table.notes().forEach(notes(streams));
        return table;
    }

    /** Takes a step of reading it, and puts its name before any failure. */
    public <T> T checked(Supplier<T> step) {
        try {
            return step.get();
        } catch (UncheckedIOException | InvalidPathException e) {
            throw CommandException.of("Cannot read " + this, e);
        } catch (MisfitException e) {
            throw switch (e.reason()) {
                case REQUIRED_ZERO -> new IllegalArgumentException(e.getMessage() + " Remove it from " + name + ".", e);
                case BEYOND_DEVIATIONS -> refusal(e.getMessage() + " With --covariance, the changes are covariances.");
                default -> refusal(String.valueOf(e.getMessage()));
            };
        } catch (InvalidTableException e) {
            String advice = Flags.advisesOnReading(e) && !kind.equals("history")
                    ? "\nThat option applies to the main file only, so save this one as one labelled table of its own,"
                            + " in a form that needs no option."
                    : "";
            throw new IllegalArgumentException("Cannot read " + this + ". " + Flags.message(e) + advice, e);
        }
    }

    /** Reads it as a price's sensitivities to the input's correlations. */
    public SensitivityFile sensitivities(Streams streams, InputTables known) {
        SensitivityFile price = read(streams, in -> SensitivityFile.read(in, known.table(), notes(streams)));
        known.covariance()
                .ifPresent(units -> notes(streams)
                        .accept("The sensitivities are taken as those to correlations, not covariances."));
        return price;
    }

    public IllegalArgumentException refusal(String problem) {
        return new IllegalArgumentException("Cannot use " + this + ". " + problem);
    }

    /** Passes on notes about it. */
    public Consumer<String> notes(Streams streams) {
        return note -> streams.tell("In " + this + ": " + note);
    }

    @Override
    public String toString() {
        return "the " + kind + " file " + (name.equals("-") ? "on standard input" : name);
    }
}
