package org.corrfill.cli;

import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.corrfill.formats.CorrelationTable;
import picocli.CommandLine.Parameters;

/** The FILE that every subcommand reads. */
final class InputFile {
    @Parameters(
            index = "0",
            paramLabel = "FILE",
            description = {
                "A CSV file or ORE XML, or - for standard input.",
                "CSV is a labelled square with blanks for unknowns,",
                "or pairs under the header a,b,correlation."
            })
    String file = "-";

    /** Reads the table, and passes its notes on to the user. */
    CorrelationTable read(Streams streams) {
        boolean piped = file.equals("-");
        try {
            CorrelationTable table = piped ? CorrelationTable.read(streams.in()) : CorrelationTable.read(Path.of(file));
            for (String note : table.notes()) {
                streams.tell(note);
            }
            return table;
        } catch (UncheckedIOException | InvalidPathException e) {
            throw CommandException.of("Cannot read " + (piped ? "standard input" : file), e);
        }
    }
}
