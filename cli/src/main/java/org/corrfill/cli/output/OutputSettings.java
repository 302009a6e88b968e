package org.corrfill.cli.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.corrfill.cli.input.SideFile;
import org.corrfill.cli.io.OutputFile;
import org.corrfill.cli.io.Outputs;
import org.corrfill.cli.io.Streams;
import org.corrfill.cli.io.Summary;
import org.corrfill.formats.CorrelationTable;
import org.corrfill.formats.HtmlReport;
import org.corrfill.formats.InputTables;
import org.corrfill.formats.InputTables.Source;
import org.corrfill.formats.MatrixFormat;
import org.corrfill.formats.MatrixResult;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where the matrix and the report go, and in what form. */
public final class OutputSettings {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            description = "Write to this file, not to standard output. On any failure it stays as it was."
                    + " Its extension picks the format: .csv, .tsv, .xlsx or, for ORE input, .xml.")
    String output = "-";

    @Option(
            names = "--layout",
            paramLabel = "square|pairs|cholesky",
            description = "A labelled square (the default); a list of pairs that marks each as given, completed,"
                    + " repaired, or decided by a prior or a bound; or the lower Cholesky factor.")
    @Nullable
    MatrixLayout layout;

    @Option(
            names = "--report",
            paramLabel = "OUT.html",
            description = "Also write a page that shows the result, or the conflict.")
    @Nullable
    String report;

    /**
     * Refuses, before anything is read, outputs that cannot be written or that would destroy an input.
     *
     * @param replaceable which of the files that are read the matrix may replace
     */
    public void prepare(Streams streams, List<SideFile> files, Predicate<SideFile> replaceable) {
        OutputFile matrix = OutputFile.of(output);
        if (format() == null && layout != null) {
            throw new IllegalArgumentException("ORE XML has a layout of its own. Leave out --layout.");
        }
        List<SideFile> replaced =
                files.stream().filter(file -> matrix.isInput(file.name())).toList();
        replaced.stream().filter(replaceable.negate()).forEach(file -> {
            throw new IllegalArgumentException("The matrix would replace " + file + ". Name another file with -o.");
        });
        if (!replaced.isEmpty() && hasSeveralSheets(matrix.path())) {
            throw new IllegalArgumentException("Cannot write " + output + ": it is a workbook that is read, and"
                    + " its other sheets would be lost. Name another file with -o.");
        }
        prepareOthers(streams, output, files, report);
    }

    /** Refuses a report or further outputs that would go to an input, or where another output goes. */
    public static void prepareOthers(
            Streams streams, String answer, List<SideFile> files, @Nullable String report, String... further) {
        List<OutputFile> taken = new ArrayList<>(List.of(OutputFile.of(answer)));
        for (String name :
                Stream.concat(Stream.of(further), Stream.ofNullable(report)).toList()) {
            OutputFile place = OutputFile.of(name);
            if (taken.stream().anyMatch(place::isSameAs)) {
                throw new IllegalArgumentException(
                        "Two outputs would both go to " + name + ". Name another file for one of them.");
            }
            if (files.stream().anyMatch(file -> place.isInput(file.name()))) {
                throw new IllegalArgumentException(
                        "An output would replace the input " + name + ". Name another file.");
            }
            taken.add(place);
        }
        if (report != null) {
            streams.fingerprints().start();
        }
    }

    /** Refuses to replace a file that holds more than the table that was read from it. */
    public void requireNoLoss(SideFile file, CorrelationTable table) {
        if (!table.isWhole() && OutputFile.of(output).isInput(file.name())) {
            throw new IllegalArgumentException("Cannot write " + output + ": it is read, and the cells that were"
                    + " skipped in it would be lost. Name another file with -o.");
        }
    }

    /** Refuses, before it is solved, an input whose result the format cannot hold. */
    public void requireFit(InputTables known) {
        MatrixFormat format = format();
        long n = known.graph().size();
        if (format == null) {
            oreFile(known);
        } else if (layout == MatrixLayout.PAIRS) {
            format.requireRoom(1 + n * (known.covariance().isEmpty() ? n - 1 : n + 1) / 2, 4);
        } else {
            format.requireRoom(n + 1, n + 1);
        }
    }

    /** Writes the matrix and any report, both or neither. Standard output may be kept for a summary. */
    public void write(Streams streams, MatrixResult result, boolean filesOnly, Supplier<HtmlReport> page) {
        try (Outputs outputs = new Outputs(streams)) {
            if (report != null) {
                streams.progress().stage("Preparing the report");
                outputs.add(OutputFile.of(report), page.get()::write);
            }
            if (!filesOnly || !output.equals("-")) {
                outputs.add(OutputFile.of(output), content(result));
            }
            outputs.commit();
        }
        InputTables known = result.job().input();
        List<String> lacked = format() == null ? known.lackedBy(oreFile(known)) : List.of();
        if (!lacked.isEmpty()) {
            streams.tell("Left out of " + output + ", as " + oreFile(known).name() + " has no slot for them: "
                    + String.join(", ", lacked) + ".");
        }
    }

    public boolean isCholesky() {
        return layout == MatrixLayout.CHOLESKY;
    }

    /** Writes any report alone. */
    public void writeReport(Streams streams, Supplier<HtmlReport> page) {
        if (report != null) {
            Outputs.write(streams, OutputFile.of(report), page.get()::write);
        }
    }

    Consumer<OutputStream> content(MatrixResult result) {
        MatrixFormat format = format();
        InputTables known = result.job().input();
        if (format == null) {
            return out -> result.writeInto(oreFile(known), out);
        }
        double[][] matrix = isCholesky() ? result.choleskyFactor() : result.matrix();
        if (layout == MatrixLayout.PAIRS) {
            return out -> format.writePairs(
                    result.completion(),
                    result.repairs(),
                    matrix,
                    known.covariance().isPresent(),
                    out);
        }
        return isCholesky()
                ? out -> format.write(result.completion().variables(), matrix, out)
                : out -> format.write(result.completion(), result.repairs(), matrix, out);
    }

    /** The input that XML output goes into. Refuses unless exactly one is an ORE file. */
    private Source oreFile(InputTables known) {
        List<Source> sources = known.oreSources();
        if (sources.size() != 1) {
            throw new IllegalArgumentException("Cannot write " + output
                    + (sources.isEmpty()
                            ? ": XML output needs an ORE file as input, to add the correlations to."
                            : ": XML output goes into one ORE file, but "
                                    + Summary.names(
                                            sources.stream().map(Source::name).toList()) + " are each one.")
                    + " Name a .csv file.");
        }
        return sources.get(0);
    }

    /** Null for ORE XML. */
    private @Nullable MatrixFormat format() {
        if (TableOutput.extension(output).equalsIgnoreCase(".xml")) {
            return null;
        }
        return TableOutput.format(output)
                .orElseThrow(() -> new IllegalArgumentException(
                        "Cannot write " + output + ": no format has the extension " + TableOutput.extension(output)
                                + ". Use .csv, .tsv, .xlsx or, for ORE input, .xml. For a page, use --report."));
    }

    private static boolean hasSeveralSheets(Path file) {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            long sheets = zip.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.matches("(?i).*sheets/[^/]+"))
                    .count();
            return sheets != 1;
        } catch (IOException notZip) {
            return false;
        }
    }

    enum MatrixLayout {
        SQUARE,
        PAIRS,
        CHOLESKY
    }
}
