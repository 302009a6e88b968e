package org.corrfill.cli;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.cli.KnownInput.Known;
import org.corrfill.completion.Repair;
import org.corrfill.formats.CorrelationTable;
import org.corrfill.formats.WeightFile;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that ask for a repair. */
final class RepairSettings {
    @Option(
            names = "--repair",
            paramLabel = "nearest|shrink",
            description = "If no valid matrix has the known entries, change them:"
                    + " as little as possible, or all by one factor.")
    @Nullable
    Kind kind;

    @Option(
            names = "--lock",
            paramLabel = "FILE",
            description = "The entries that a repair must not change:"
                    + " a square or a list of pairs with 0 and 1, or pairs under the header a,b.")
    String[] locks = {};

    @Option(
            names = "--min-eigenvalue",
            paramLabel = "X",
            description = "The least eigenvalue of a repaired matrix, 1e-6 by default."
                    + " If given, it also lifts valid input.")
    @Nullable
    Double floor;

    @Option(
            names = "--weights",
            paramLabel = "FILE",
            description = "How far each entry is trusted in --repair nearest, as a square or a list of pairs."
                    + " It is 1 where none is given, and 0 frees the entry.")
    @Nullable
    String weights;

    @Option(
            names = "--keep-signs",
            description = "A repair leaves no positive entry negative, no negative one positive, and no 0 negative.")
    boolean keepSigns;

    void requireConsistent() {
        if (kind == null && (locks.length > 0 || floor != null || keepSigns)) {
            throw new IllegalArgumentException(
                    (floor != null ? "--min-eigenvalue" : keepSigns ? "--keep-signs" : "--lock")
                            + " applies to a repair. Add --repair nearest"
                            + (weights == null ? " or --repair shrink." : "."));
        }
        if (weights != null && kind != Kind.NEAREST) {
            throw new IllegalArgumentException(
                    kind == null
                            ? "--weights applies to a repair. Add --repair nearest."
                            : "--weights does not apply to --repair shrink, which moves all entries by one factor."
                                    + " Use --repair nearest, or leave out --weights.");
        }
    }

    void describe(Recipe recipe) {
        recipe.value("Repair", "--repair", kind == null ? null : kind.name().toLowerCase(Locale.ROOT), "none");
        recipe.value(
                "Eigenvalue floor", "--min-eigenvalue", floor, kind == null ? "none" : "1e-6, if a repair is needed");
        recipe.flag("Keep signs", "--keep-signs", keepSigns);
        recipe.files("Locks", Locks.files(locks));
        recipe.files("Weights", weightFile());
    }

    Stream<SideFile> weightFile() {
        return SideFile.of("--weights", "weights", weights);
    }

    /** The repair, if one was asked for. It leaves alone the zeros that an ORE file needs. */
    Optional<Repair> repair(Streams streams, Known known) {
        if (kind == null) {
            return Optional.empty();
        }
        CorrelationTable table = known.table();
        Repair repair = kind == Kind.NEAREST ? Repair.nearest() : Repair.shrink();
        for (CorrelationGraph pairs : Locks.read(locks, streams, known)) {
            repair = repair.withLocked(pairs);
        }
        for (CorrelationGraph zeros : known.requiredZeros()) {
            repair = repair.withLocked(zeros);
        }
        for (SideFile file : weightFile().toList()) {
            repair = weighted(repair, file, streams, table);
        }
        repair = keepSigns ? repair.keepingSigns() : repair;
        return Optional.of(floor == null ? repair : repair.withMinEigenvalue(floor));
    }

    private static Repair weighted(Repair repair, SideFile file, Streams streams, CorrelationTable table) {
        WeightFile trust = file.read(streams, path -> WeightFile.read(path, table), in -> WeightFile.read(in, table));
        file.tell(streams, trust.notes());
        CorrelationGraph pairs = trust.pairs();
        int[] places =
                pairs.variables().stream().mapToInt(table.graph()::indexOf).toArray();
        long idle = IntStream.range(0, pairs.pairCount())
                .filter(p -> table.graph().pairIndex(places[pairs.first(p)], places[pairs.second(p)]) < 0)
                .count();
        if (idle > 0) {
            file.tell(streams, List.of("Weights of unknown pairs, which are ignored: " + idle + "."));
        }
        return repair.withWeights(pairs, trust.weights());
    }

    enum Kind {
        NEAREST,
        SHRINK
    }
}
