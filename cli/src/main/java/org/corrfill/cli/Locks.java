package org.corrfill.cli;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.corrfill.formats.LockFile;
import org.corrfill.formats.OreFile;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/** The files that {@code --lock} names. */
final class Locks {
    private Locks() {}

    static Stream<SideFile> files(String[] names) {
        return Arrays.stream(names).map(name -> new SideFile("--lock", "lock", name));
    }

    /** The pairs of each file, under the names of the input's variables. */
    static List<CorrelationGraph> read(String[] names, Streams streams, @Nullable OreFile ore) {
        return files(names)
                .map(file -> file.<CorrelationGraph>read(streams, LockFile::read, LockFile::read))
                .map(pairs -> ore == null ? pairs : OreSpellings.resolved(pairs, ore))
                .toList();
    }
}
