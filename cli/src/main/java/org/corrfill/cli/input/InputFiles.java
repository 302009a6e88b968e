package org.corrfill.cli.input;

import java.io.File;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.corrfill.cli.io.CommandException;
import org.corrfill.cli.io.Fingerprints;
import org.corrfill.cli.io.Flags;
import org.corrfill.cli.io.Streams;
import org.corrfill.cli.io.Summary;
import org.corrfill.formats.CorrelationTable;
import org.corrfill.formats.HtmlReport;
import org.corrfill.formats.InputTables;
import org.corrfill.formats.InputTables.Source;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.ReadOptions;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The files that hold the known entries, and the options that say how to read them. */
public class InputFiles extends CellOptions {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(
            index = "0..*",
            arity = "1",
            paramLabel = "FILE",
            description = {
                "A CSV, Markdown, xlsx or ORE XML file, or - for standard input.",
                "A table is a square or a triangle with blanks for unknowns, or a list of pairs.",
                "Several files are read with the same options and merged by name. Entries that they share must agree."
            })
    List<String> names = new ArrayList<>();

    @Option(
            names = "--input-layout",
            paramLabel = "LAYOUT",
            description = "If FILE leaves it in doubt: square, pairs, block, unlabelled or no-diagonal.")
    String layout = "auto";

    @Option(names = "--keep", paramLabel = "NAME", description = "A row or column in doubt that is a variable.")
    List<String> kept = new ArrayList<>();

    @Option(names = "--skip", paramLabel = "NAME", description = "A row or column to leave out. Repeat it for several.")
    List<String> skipped = new ArrayList<>();

    @Option(names = "--symmetrise", description = "Take the mean of mirrored cells that differ.")
    boolean symmetrise;

    @Option(names = "--ignore-diagonal", description = "Take every number on the diagonal as 1.")
    boolean ignoreDiagonal;

    /**
     * Takes the last parameter, which is then no FILE. picocli counts from the left, so a parameter that follows the
     * files is declared for the help and the count, and gets its value here.
     */
    public String takeLast() {
        return names.remove(names.size() - 1);
    }

    /** The page under the names of the files, unless all are pipes. */
    public HtmlReport titled(HtmlReport page) {
        List<String> titles = names.stream()
                .map(name -> Fingerprints.isPipe(name) ? shown(name) : new File(name).getName())
                .toList();
        return names.stream().allMatch(Fingerprints::isPipe) ? page : page.withTitle(Summary.names(titles));
    }

    /** The files in the role that messages and reports give them. */
    public List<SideFile> files(String argument, String kind) {
        return names.stream().map(name -> new SideFile(argument, kind, name)).toList();
    }

    /** Reads and merges the tables, and passes their notes on to the user. */
    public InputTables read(Streams streams) {
        return read(streams, names, names.size() == 1);
    }

    /** The same for one of several inputs, whose values are checked at once so that a failure names its files. */
    public InputTables read(Streams streams, List<SideFile> files) {
        List<String> own = files.stream().map(SideFile::name).toList();
        try {
            InputTables known = read(streams, own, false);
            known.correlation();
            return known;
        } catch (InvalidTableException e) {
            String shown = Summary.names(own.stream().map(InputFiles::shown).toList());
            throw new IllegalArgumentException("Cannot use " + shown + ". " + Flags.message(e), e);
        }
    }

    InputTables read(Streams streams, List<String> files, boolean alone) {
        InputTables known = InputTables.of(
                files.stream().map(name -> source(streams, name, alone)).toList());
        known.table().notes().forEach(streams::tell);
        if (known.table().isEncodingGuessed()) {
            streams.tell(Flags.ENCODING);
        }
        return known;
    }

    /** Reads a table, and names it in any failure if it is one of several. */
    private Source source(Streams streams, String name, boolean alone) {
        ReadOptions options = options();
        try {
            CorrelationTable table =
                    shares() && spec.commandLine().getParseResult().hasMatchedOption("--history")
                            ? streams.read(name, in -> readFitting(in, own(), CorrelationTable::read))
                            : streams.read(
                                    name,
                                    path -> CorrelationTable.read(path, options),
                                    in -> CorrelationTable.read(in, options));
            return new Source(alone ? "the input" : shown(name), table);
        } catch (UncheckedIOException | InvalidPathException e) {
            throw CommandException.of("Cannot read " + shown(name), e);
        } catch (InvalidTableException e) {
            if (alone) {
                throw e;
            }
            String advice = Flags.advisesOnReading(e)
                    ? "\nThat option applies to every file. If they need different ones, save each as one labelled"
                            + " table of its own."
                    : "";
            throw new IllegalArgumentException("Cannot read " + shown(name) + ". " + Flags.message(e) + advice, e);
        }
    }

    static String shown(String name) {
        return name.equals("-") ? "standard input" : name;
    }

    /** The options that were given, as arguments for another command. */
    public List<String> words() {
        return readingOptions().flatMap(Recipe::words).toList();
    }

    private Stream<OptionSpec> readingOptions() {
        return spec.options().stream().filter(option -> !Recipe.isRecorded(option));
    }

    @Override
    ReadOptions own() {
        ReadOptions options = super.own().withLayout(layout());
        for (String name : kept) {
            options = options.withKept(name);
        }
        for (String name : skipped) {
            options = options.withSkipped(name);
        }
        options = symmetrise ? options.withSymmetrising() : options;
        return ignoreDiagonal ? options.withDiagonalIgnored() : options;
    }

    private ReadOptions.Layout layout() {
        try {
            return ReadOptions.Layout.valueOf(layout.toUpperCase(Locale.ROOT).replace('-', '_'));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "--input-layout is square, pairs, block, unlabelled or no-diagonal, not " + layout + ".", e);
        }
    }

    /** The input of a subcommand that needs the files' values as well as their pattern. */
    public static final class WithValues extends InputFiles {
        @Recorded(as = "Covariances", byDefault = "no", place = 10)
        @Option(
                names = "--covariance",
                description = "The entries are covariances, with every variance on the diagonal.")
        boolean covariance;

        @Override
        InputTables read(Streams streams, List<String> files, boolean alone) {
            InputTables known = super.read(streams, files, alone);
            return covariance ? known.asCovariances() : known;
        }
    }
}
