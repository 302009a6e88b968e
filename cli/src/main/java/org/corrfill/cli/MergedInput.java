package org.corrfill.cli;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.corrfill.formats.CorrelationTable;
import picocli.CommandLine.Parameters;

/** The arguments of a subcommand that merges several files. */
final class MergedInput extends KnownInput {
    @Parameters(
            index = "1..*",
            arity = "0..*",
            paramLabel = "FILE",
            description = "More files, which are read with the same options and merged by name."
                    + " Entries that they share must agree.")
    String[] more = {};

    List<String> files() {
        return Stream.concat(Stream.of(file.file), Arrays.stream(more)).toList();
    }

    @Override
    Known read(Streams streams) {
        if (more.length == 0) {
            return super.read(streams);
        }
        List<Source> sources =
                files().stream().map(name -> file.source(streams, name)).toList();
        CorrelationTable table = CorrelationTable.merge(
                sources.stream().map(Source::name).toList(),
                sources.stream().map(Source::table).toList());
        table.notes().forEach(streams::tell);
        return new Known(table, covariance ? table.unboundedCovariance() : null, sources);
    }
}
