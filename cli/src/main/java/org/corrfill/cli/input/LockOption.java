package org.corrfill.cli.input;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.corrfill.cli.io.Streams;
import org.corrfill.formats.CorrelationTable;
import org.corrfill.formats.InputTables;
import org.corrfill.formats.LockFile;
import org.corrfill.graph.CorrelationGraph;
import picocli.CommandLine.Option;

/** The option that names entries which a repair or a stress must leave alone. */
public final class LockOption {
    @Recorded(as = "Locks", place = 50)
    @Option(
            names = "--lock",
            paramLabel = "FILE",
            description = "The entries that a repair or a stress must not change:"
                    + " a square or a list of pairs with 0 and 1, or pairs under the header a,b.")
    List<SideFile> files = new ArrayList<>();

    public boolean isSet() {
        return !files.isEmpty();
    }

    /**
     * The pairs of each file, and the zeros that ORE files need, under the names of the input's variables.
     *
     * @param guard may refuse a file, once it is read
     */
    public List<CorrelationGraph> read(
            Streams streams, InputTables known, BiConsumer<SideFile, CorrelationTable> guard) {
        List<CorrelationGraph> locked = new ArrayList<>();
        for (SideFile file : files) {
            CorrelationTable table = file.beside(known, file.read(streams, LockFile::readTable), streams);
            guard.accept(file, table);
            locked.add(file.matching(known, streams).locks(table.graph()));
        }
        if (!known.oreSources().isEmpty()) {
            locked.add(known.requiredZeros().graph());
        }
        return locked;
    }
}
