package org.corrfill.cli;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.corrfill.cli.KnownInput.Known;
import org.corrfill.formats.CorrelationTable;
import org.corrfill.formats.LockFile;
import org.corrfill.graph.CorrelationGraph;

/** The files that {@code --lock} names. */
final class Locks {
    private Locks() {}

    static Stream<SideFile> files(String[] names) {
        return Arrays.stream(names).map(name -> new SideFile("--lock", "lock", name));
    }

    /** The pairs of each file, under the names of the input's variables. */
    static List<CorrelationGraph> read(String[] names, Streams streams, Known input) {
        return files(names).map(file -> read(file, streams, input)).toList();
    }

    private static CorrelationGraph read(SideFile file, Streams streams, Known known) {
        CorrelationTable input = known.table();
        CorrelationGraph pairs = file.read(streams, LockFile::read, LockFile::read);
        pairs = IgnoredLocks.without(pairs, known, file, streams);
        file.tell(streams, Spellings.notes(pairs.variables(), input));
        return Spellings.resolved(pairs, input);
    }
}
