package org.corrfill.cli;

import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.corrfill.formats.CorrelationTable;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The FILE that every subcommand reads. */
final class InputFile {
    private static final Pattern READ_OPTION = Pattern.compile(
            " --(?:sheet|range|column|input-layout|decimal|encoding|unknown|symmetrise|ignore-diagonal)");

    @Parameters(
            index = "0",
            paramLabel = "FILE",
            description = {
                "A CSV, Markdown, xlsx or ORE XML file, or - for standard input.",
                "A table is a square or a triangle with blanks for unknowns, or a list of pairs."
            })
    String file = "-";

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook, by name or number.")
    @Nullable
    String sheet;

    @Option(names = "--range", paramLabel = "CELLS", description = "The table's cells with its labels, as in D6:K13.")
    @Nullable
    String range;

    @Option(names = "--column", paramLabel = "TITLE", description = "The values of a pair list, by title or number.")
    @Nullable
    String column;

    @Option(
            names = "--input-layout",
            paramLabel = "LAYOUT",
            description = "If FILE leaves it in doubt: square, pairs, block, unlabelled or no-diagonal.")
    String layout = "auto";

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

    @Option(names = "--symmetrise", description = "Take the mean of mirrored cells that differ.")
    boolean symmetrise;

    @Option(names = "--ignore-diagonal", description = "Take every number on the diagonal as 1.")
    boolean ignoreDiagonal;

    /** Reads the table, and passes its notes on to the user. */
    CorrelationTable read(Streams streams) {
        CorrelationTable table = read(streams, file);
        table.notes().forEach(streams::tell);
        return table;
    }

    /** Reads one of several tables, and names it in any failure. */
    Source source(Streams streams, String name) {
        try {
            return new Source(shown(name), read(streams, name));
        } catch (InvalidTableException e) {
            String advice = namesOption(e)
                    ? "\nThat option applies to every file. If they need different ones, save each as one labelled"
                            + " table of its own."
                    : "";
            throw new IllegalArgumentException("Cannot read " + shown(name) + ". " + e.getMessage() + advice, e);
        }
    }

    /** Whether a failure's advice is about an option that says how to read a file. */
    static boolean namesOption(InvalidTableException failure) {
        return READ_OPTION.matcher(String.valueOf(failure.getMessage())).find();
    }

    private CorrelationTable read(Streams streams, String name) {
        ReadOptions options = options();
        try {
            return streams.read(
                    name, path -> CorrelationTable.read(path, options), in -> CorrelationTable.read(in, options));
        } catch (UncheckedIOException | InvalidPathException e) {
            throw CommandException.of("Cannot read " + shown(name), e);
        }
    }

    private static String shown(String name) {
        return name.equals("-") ? "standard input" : name;
    }

    /** The options that were given, as arguments for another command. */
    List<String> words() {
        List<String> words = new ArrayList<>();
        Stream.ofNullable(sheet).forEach(value -> words.add("--sheet=" + value));
        Stream.ofNullable(range).forEach(value -> words.add("--range=" + value));
        Stream.ofNullable(column).forEach(value -> words.add("--column=" + value));
        if (layout() != ReadOptions.Layout.AUTO) {
            words.add("--input-layout=" + layout);
        }
        if (decimal != ReadOptions.Decimal.AUTO) {
            words.add("--decimal=" + decimal.name().toLowerCase(Locale.ROOT));
        }
        Stream.ofNullable(encoding).forEach(value -> words.add("--encoding=" + value));
        unknowns.forEach(value -> words.add("--unknown=" + value));
        if (symmetrise) {
            words.add("--symmetrise");
        }
        if (ignoreDiagonal) {
            words.add("--ignore-diagonal");
        }
        return words;
    }

    private ReadOptions options() {
        ReadOptions options = ReadOptions.defaults().withDecimal(decimal).withLayout(layout());
        options = sheet == null ? options : options.withSheet(sheet);
        options = range == null ? options : options.withRange(range);
        options = encoding == null ? options : options.withEncoding(charset(encoding));
        options = symmetrise ? options.withSymmetrising() : options;
        options = ignoreDiagonal ? options.withDiagonalIgnored() : options;
        for (String unknown : unknowns) {
            options = options.withUnknown(unknown);
        }
        return column == null ? options : options.withColumn(column);
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "--encoding is a name such as UTF-8, windows-1250, Shift_JIS or GBK, not " + name + ".", e);
        }
    }

    private ReadOptions.Layout layout() {
        try {
            return ReadOptions.Layout.valueOf(layout.toUpperCase(Locale.ROOT).replace('-', '_'));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "--input-layout is square, pairs, block, unlabelled or no-diagonal, not " + layout + ".", e);
        }
    }
}
