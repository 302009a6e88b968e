package org.corrfill.cli.output;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.corrfill.cli.input.SideFile;
import org.corrfill.cli.io.OutputFile;
import org.corrfill.cli.io.Outputs;
import org.corrfill.cli.io.Streams;
import org.corrfill.formats.MatrixFormat;
import picocli.CommandLine.Option;

/** The option that says where a table goes that is no completed matrix, and so may replace no input. */
public final class TableOutput {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            description = "Write to this file, not to standard output. On any failure it stays as it was."
                    + " Its extension picks the format: .csv, .tsv or .xlsx.")
    String output = "-";

    /** What the table holds, such as {@code loadings}. */
    private final String noun;

    public TableOutput(String noun) {
        this.noun = noun;
    }

    /** Refuses, before anything is read, an output that cannot be written or that is one of these files. */
    public void prepare(List<SideFile> files) {
        OutputFile place = OutputFile.of(output);
        format();
        files.stream().filter(file -> place.isInput(file.name())).forEach(file -> {
            throw new IllegalArgumentException("The " + noun + " would replace "
                    + (file.isOption() ? file : "the input " + output) + ". Name another file with -o.");
        });
    }

    public boolean isFile() {
        return !output.equals("-");
    }

    public MatrixFormat format() {
        return format(output)
                .orElseThrow(() -> new IllegalArgumentException("Cannot write " + output + ": no format for " + noun
                        + " has the extension " + extension(output) + ". Use .csv, .tsv or .xlsx."));
    }

    public void write(Streams streams, Consumer<OutputStream> content) {
        Outputs.write(streams, OutputFile.of(output), content);
    }

    /** The format that a file's extension picks, if it is that of a table. */
    public static Optional<MatrixFormat> format(String file) {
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
}
