package org.corrfill.cli.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.corrfill.cli.io.Streams;
import org.corrfill.cli.io.Summary;
import org.corrfill.formats.CorrelationTable;
import org.corrfill.formats.LockFile;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names entries which a repair or a stress must leave alone. */
public final class Locks {
    @Option(
            names = "--lock",
            paramLabel = "FILE",
            description = "The entries that a repair or a stress must not change:"
                    + " a square or a list of pairs with 0 and 1, or pairs under the header a,b.")
    List<String> names = new ArrayList<>();

    public boolean isSet() {
        return !names.isEmpty();
    }

    /**
     * The pairs of each file, and the zeros that ORE files need, under the names of the input's variables.
     *
     * @param guard may refuse a file, once it is read
     */
    public List<CorrelationGraph> read(Streams streams, Known known, BiConsumer<SideFile, CorrelationTable> guard) {
        List<CorrelationGraph> locked = new ArrayList<>();
        for (String name : names) {
            SideFile file = new SideFile("--lock", name);
            CorrelationTable table = file.beside(known, file.read(streams, LockFile::readTable), streams);
            guard.accept(file, table);
            locked.add(matched(file, table.graph(), streams, known));
        }
        if (!known.oreSources().isEmpty()) {
            locked.add(known.requiredZeros().graph());
        }
        return locked;
    }

    private static CorrelationGraph matched(SideFile file, CorrelationGraph pairs, Streams streams, Known known) {
        List<String> ignored = pairs.variables().stream()
                .filter(name -> known.oreSources().stream()
                        .anyMatch(source -> source.table().ore().orElseThrow().ignores(name)))
                .filter(name -> known.table().variable(name).isEmpty())
                .toList();
        if (!ignored.isEmpty()) {
            file.tell(
                    streams,
                    "Factors that the ORE model does not declare need no lock, as their elements stay: "
                            + Summary.names(ignored) + ".");
        }
        file.tell(streams, Spellings.notes(pairs.variables(), known.table()));
        if (pairs.variables().stream().allMatch(known.graph()::contains)) {
            return pairs;
        }
        List<@Nullable String> own = new ArrayList<>();
        pairs.variables()
                .forEach(name -> own.add(ignored.contains(name) ? null : Spellings.variable(name, known.table())));
        PartialCorrelation.Builder marks = PartialCorrelation.builder();
        own.stream().filter(Objects::nonNull).forEach(marks::variable);
        for (int p = 0; p < pairs.pairCount(); p++) {
            String a = own.get(pairs.first(p));
            String b = own.get(pairs.second(p));
            if (a != null && b != null) {
                marks.set(a, b, 1);
            }
        }
        return marks.build().graph();
    }
}
