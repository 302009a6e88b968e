package org.corrfill.cli;

import org.corrfill.cli.KnownInput.Known;
import org.corrfill.completion.Completion;
import org.corrfill.formats.MatrixFormat;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code corrfill complete}. */
@Command(
        name = "complete",
        description = {
            "Fill in the unknown entries and write the full matrix.",
            "Of all valid matrices with the known entries, it is the one with the largest determinant."
                    + " It is written as a labelled square in CSV, and a summary goes to standard error.",
            ""
        },
        footer = {"", "Example:", "  corrfill complete known.csv -o full.csv"})
final class CompleteCommand implements Subcommand {
    @Mixin
    KnownInput input = new KnownInput();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            description = "Write to this file, not to standard output. On any failure it stays as it was.")
    String output = "-";

    @Override
    public int run(Streams streams) {
        Known known = input.read(streams);
        Completion full = Completion.of(known.correlation());
        double[][] matrix = known.matrix(full);
        OutputFile.write(output, streams, out -> MatrixFormat.CSV.write(full.variables(), matrix, out));
        streams.tell(Summary.counts(known.correlation().graph()) + "\n" + Summary.result(full));
        return ExitStatus.DONE;
    }
}
