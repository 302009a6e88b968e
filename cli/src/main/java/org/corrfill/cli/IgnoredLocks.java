package org.corrfill.cli;

import java.util.List;
import java.util.Set;
import org.corrfill.cli.KnownInput.Known;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;

/** Locks on factors that an ORE model does not declare. They hold in any case, since those elements never change. */
final class IgnoredLocks {
    private IgnoredLocks() {}

    /** The other pairs of a lock file. The user is told of any that are left out. */
    static CorrelationGraph without(CorrelationGraph pairs, Known input, SideFile file, Streams streams) {
        List<String> names = pairs.variables();
        List<String> ignored = names.stream()
                .filter(name -> input.oreSources().stream()
                        .anyMatch(source -> source.table().ore().orElseThrow().ignores(name)))
                .filter(name -> input.table().variable(name).isEmpty())
                .toList();
        if (ignored.isEmpty()) {
            return pairs;
        }
        file.tell(
                streams,
                List.of("Factors that the ORE model does not declare need no lock, as their elements stay: "
                        + Summary.names(ignored) + "."));
        Set<String> skipped = Set.copyOf(ignored);
        PartialCorrelation.Builder kept = PartialCorrelation.builder();
        names.stream().filter(name -> !skipped.contains(name)).forEach(kept::variable);
        for (int p = 0; p < pairs.pairCount(); p++) {
            String a = names.get(pairs.first(p));
            String b = names.get(pairs.second(p));
            if (!skipped.contains(a) && !skipped.contains(b)) {
                kept.set(a, b, 1);
            }
        }
        return kept.build().graph();
    }
}
