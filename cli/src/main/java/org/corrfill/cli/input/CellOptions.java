package org.corrfill.cli.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.corrfill.cli.io.Flags;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which cells of a file to read, and how. */
public class CellOptions {
    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook, by name or number.")
    @Nullable
    String sheet;

    @Option(names = "--range", paramLabel = "CELLS", description = "The table's cells with its labels, as in D6:K13.")
    @Nullable
    String range;

    @Option(
            names = "--column",
            paramLabel = "TITLE",
            description = "The values of a list, or the price of an instrument, by title or number.")
    @Nullable
    String column;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "The decimal mark, if FILE leaves it in doubt.")
    ReadOptions.Decimal decimal = ReadOptions.Decimal.AUTO;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The encoding of text, such as windows-1250.")
    @Nullable
    String encoding;

    @Option(
            names = "--unknown",
            paramLabel = "TEXT",
            description = "A further spelling of an unknown value, which may be 0. Repeat it for several.")
    List<String> unknowns = new ArrayList<>();

    /** The shared options that some file was read with, and the first refusal that made one be dropped. */
    private final Set<String> taken = new HashSet<>();

    private @Nullable InvalidTableException misfit;

    public ReadOptions options() {
        return withShared(own(), shared().keySet());
    }

    /** The options that no history shares. */
    ReadOptions own() {
        ReadOptions options =
                range == null ? ReadOptions.defaults() : ReadOptions.defaults().withRange(range);
        for (String unknown : unknowns) {
            options = options.withUnknown(unknown);
        }
        return options;
    }

    /** Whether any option is given that a history may need as well as the known entries. */
    boolean shares() {
        return !shared().isEmpty();
    }

    /** Reads with as many shared options as fit the file. If none do, the refusal is the one that came furthest. */
    <T> T readFitting(InputStream in, ReadOptions own, BiFunction<InputStream, ReadOptions, T> reader) {
        byte[] bytes;
        try {
            bytes = in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        List<List<String>> choices = new ArrayList<>(List.of(List.of()));
        shared().keySet()
                .forEach(option -> List.copyOf(choices)
                        .forEach(some -> choices.add(
                                Stream.concat(some.stream(), Stream.of(option)).toList())));
        choices.sort(Comparator.comparingInt(some -> -some.size()));
        List<InvalidTableException> refusals = new ArrayList<>();
        for (List<String> some : choices) {
            try {
                T result = reader.apply(new ByteArrayInputStream(bytes), withShared(own, some));
                taken.addAll(some);
                misfit = refusals.isEmpty() ? misfit : refusals.get(0);
                return result;
            } catch (InvalidTableException e) {
                refusals.add(e);
            }
        }
        throw Collections.max(refusals, Comparator.comparingLong(e -> e.line().orElse(0)));
    }

    /** Refuses a shared option that fitted no file. */
    void requireTaken() {
        if (misfit != null && !taken.containsAll(shared().keySet())) {
            throw new IllegalArgumentException(
                    "An option fits neither the known entries nor the history. " + Flags.message(misfit), misfit);
        }
    }

    /** What each option that is given does. Beside a history, each of these applies to the files that it fits. */
    private Map<String, UnaryOperator<ReadOptions>> shared() {
        Map<String, UnaryOperator<ReadOptions>> given = new LinkedHashMap<>();
        Optional.ofNullable(sheet).ifPresent(name -> given.put("sheet", options -> options.withSheet(name)));
        Optional.ofNullable(column).ifPresent(title -> given.put("column", options -> options.withColumn(title)));
        if (decimal != ReadOptions.Decimal.AUTO) {
            given.put("decimal", options -> options.withDecimal(decimal));
        }
        Optional.ofNullable(encoding)
                .ifPresent(name -> given.put("encoding", options -> options.withEncoding(charset(name))));
        return given;
    }

    private ReadOptions withShared(ReadOptions own, Collection<String> some) {
        ReadOptions options = own;
        for (var option : shared().entrySet()) {
            options = some.contains(option.getKey()) ? option.getValue().apply(options) : options;
        }
        return options;
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "--encoding is a name such as UTF-8, windows-1250, Shift_JIS or GBK, not " + name + ".", e);
        }
    }
}
