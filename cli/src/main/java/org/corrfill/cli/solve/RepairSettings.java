package org.corrfill.cli.solve;

import java.util.List;
import java.util.function.Supplier;
import org.corrfill.cli.input.LockOption;
import org.corrfill.cli.input.Recorded;
import org.corrfill.cli.input.SideFile;
import org.corrfill.cli.io.Streams;
import org.corrfill.completion.Repair;
import org.corrfill.formats.CorrelationTable;
import org.corrfill.formats.InputTables;
import org.corrfill.formats.WeightFile;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that ask for a repair. */
public final class RepairSettings {
    @Recorded(as = "Repair", place = 20)
    @Option(
            names = "--repair",
            paramLabel = "nearest|shrink",
            description = "If no valid matrix has the known entries, change them:"
                    + " as little as possible, or all in one proportion.")
    @Nullable
    Kind kind;

    @Recorded(as = "Weights", place = 60)
    @Option(
            names = "--weights",
            paramLabel = "FILE",
            description = "How far each entry is trusted in --repair nearest, as a square or a list of pairs."
                    + " It is 1 where none is given, and 0 frees the entry.")
    @Nullable
    SideFile weights;

    @Recorded(as = "Keep signs", byDefault = "no", place = 40)
    @Option(
            names = "--keep-signs",
            description = "A repair leaves no positive entry negative, no negative one positive, and no 0 negative.")
    boolean keepSigns;

    public void requireConsistent(LockOption locks) {
        if (kind == null && (locks.isSet() || keepSigns)) {
            throw new IllegalArgumentException((keepSigns ? "--keep-signs" : "--lock")
                    + " applies to a repair. Add --repair nearest"
                    + (weights == null ? " or --repair shrink." : "."));
        }
        if (weights != null && kind != Kind.NEAREST) {
            throw new IllegalArgumentException(
                    kind == null
                            ? "--weights applies to a repair. Add --repair nearest."
                            : "--weights does not apply to --repair shrink, which scales all entries alike."
                                    + " Use --repair nearest, or leave out --weights.");
        }
    }

    public boolean keepsSigns() {
        return keepSigns;
    }

    /** The repair, if one was asked for. It leaves alone the zeros that an ORE file needs. */
    public @Nullable Repair read(Streams streams, InputTables known, Supplier<List<CorrelationGraph>> locks) {
        if (kind == null) {
            return null;
        }
        Repair repair = kind == Kind.NEAREST ? Repair.nearest() : Repair.shrink();
        for (CorrelationGraph pairs : locks.get()) {
            repair = repair.withLocked(pairs);
        }
        repair = weights == null ? repair : weighted(repair, weights, streams, known);
        return keepSigns ? repair.keepingSigns() : repair;
    }

    private static Repair weighted(Repair repair, SideFile file, Streams streams, InputTables known) {
        CorrelationTable table = known.table();
        WeightFile trust = file.read(streams, path -> WeightFile.read(path, table), in -> WeightFile.read(in, table));
        file.tell(streams, trust.notes());
        return file.matching(known, streams).weighted(repair, trust);
    }

    enum Kind {
        NEAREST,
        SHRINK
    }
}
