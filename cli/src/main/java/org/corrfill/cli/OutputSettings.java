package org.corrfill.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.corrfill.cli.KnownInput.Known;
import org.corrfill.completion.Completion;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.formats.MatrixFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where the matrix and the report go, and in what form. */
final class OutputSettings {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            description = "Write to this file, not to standard output. On any failure it stays as it was."
                    + " Its extension picks the format: .csv, .tsv, .xlsx or, for ORE input, .xml.")
    String output = "-";

    @Option(
            names = "--layout",
            paramLabel = "square|pairs",
            description = "A labelled square (the default), or a list of pairs that marks each as given, completed,"
                    + " repaired, or decided by a prior or a bound.")
    @Nullable
    Layout layout;

    @Option(
            names = "--report",
            paramLabel = "OUT.html",
            description = "Also write a page that shows the result, or the conflict.")
    @Nullable
    String report;

    /**
     * The matrix's place, once the options are known to make sense.
     *
     * @param inputs the names of the files that it may replace
     * @param sides the other files that are read
     * @param partial whether only a range of the input is read
     */
    OutputFile matrixFile(List<String> inputs, List<SideFile> sides, boolean partial) {
        OutputFile file = OutputFile.of(output);
        if (format() == null && layout != null) {
            throw new IllegalArgumentException("ORE XML has a layout of its own. Leave out --layout.");
        }
        for (SideFile side : sides) {
            if (file.isInput(side.name())) {
                throw new IllegalArgumentException("The matrix would replace " + side + ". Name another file with -o.");
            }
        }
        for (String input : inputs) {
            if (file.isInput(input) && holdsMore(file.path(), partial)) {
                throw new IllegalArgumentException("Cannot write " + output + ": it is a workbook that is read, and"
                        + " its other sheets or cells would be lost. Name another file with -o.");
            }
        }
        return file;
    }

    /** The report's place, if there is to be one. */
    @Nullable
    OutputFile reportFile(List<String> inputs, List<SideFile> sides, OutputFile matrix) {
        if (report == null) {
            return null;
        }
        OutputFile file = OutputFile.of(report);
        if (file.isSameAs(matrix)) {
            throw new IllegalArgumentException(
                    "The report and the matrix would both go to " + report + ". Name another file for one of them.");
        }
        for (String input : Stream.concat(inputs.stream(), sides.stream().map(SideFile::name))
                .toList()) {
            if (file.isInput(input)) {
                throw new IllegalArgumentException(
                        "The report would replace the input " + report + ". Name another file with --report.");
            }
        }
        return file;
    }

    /** Refuses, before it is solved, an input whose result the format cannot hold. */
    void requireFit(Known known) {
        MatrixFormat format = format();
        long n = known.table().graph().size();
        if (format == null) {
            OreOutput.of(known, output);
        } else if (layout == Layout.PAIRS) {
            format.requireRoom(1 + n * (known.covariance() == null ? n - 1 : n + 1) / 2, 4);
        } else {
            format.requireRoom(n + 1, n + 1);
        }
    }

    Consumer<OutputStream> content(Known known, Completion full, List<Move> moves) {
        MatrixFormat format = format();
        if (format == null) {
            OreOutput ore = OreOutput.of(known, output);
            return out -> ore.write(full, out);
        }
        double[][] matrix = known.matrix(full);
        if (layout == Layout.PAIRS) {
            return out -> format.writePairs(full, moves, matrix, known.covariance() != null, out);
        }
        return out -> format.write(full.variables(), matrix, out);
    }

    /** Null for ORE XML. */
    private @Nullable MatrixFormat format() {
        if (extension(output).equalsIgnoreCase(".xml")) {
            return null;
        }
        return tableFormat(output)
                .orElseThrow(() -> new IllegalArgumentException(
                        "Cannot write " + output + ": no format has the extension " + extension(output)
                                + ". Use .csv, .tsv, .xlsx or, for ORE input, .xml. For a page, use --report."));
    }

    /** The format that a file's extension picks, if it is that of a table. */
    static Optional<MatrixFormat> tableFormat(String file) {
        return Stream.of(MatrixFormat.values())
                .filter(format -> extension(file).equalsIgnoreCase("." + format))
                .findFirst();
    }

    /** With its dot. A name without one counts as CSV. */
    static String extension(String file) {
        String name = String.valueOf(Path.of(file).getFileName());
        int dot = name.lastIndexOf('.');
        return dot > 0 ? name.substring(dot) : ".csv";
    }

    /** Whether the file is a workbook with more in it than the one table. */
    private static boolean holdsMore(Path file, boolean partial) {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            long sheets = zip.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.matches("(?i).*sheets/[^/]+"))
                    .count();
            return partial || sheets != 1;
        } catch (IOException notZip) {
            return false;
        }
    }

    enum Layout {
        SQUARE,
        PAIRS
    }
}
