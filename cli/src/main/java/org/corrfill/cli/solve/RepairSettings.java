package org.corrfill.cli.solve;

import org.corrfill.cli.input.Recorded;
import org.corrfill.cli.input.SideFile;
import org.corrfill.cli.io.Streams;
import org.corrfill.completion.Repair;
import org.corrfill.formats.CorrelationTable;
import org.corrfill.formats.Job;
import org.corrfill.formats.WeightFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that ask for a repair. */
public final class RepairSettings {
    @Recorded(as = "Repair", place = 20)
    @Option(
            names = "--repair",
            paramLabel = "nearest|shrink",
            description = "If no valid matrix has the known entries, or the changes of a stress, move them:"
                    + " as little as possible, or all in one proportion.")
    @Nullable
    RepairKind kind;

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

    /** Refuses options that need a repair, as locks do unless they are those of a stress. */
    public void requireConsistent(boolean locks) {
        if (kind == null && (locks || keepSigns)) {
            throw new IllegalArgumentException((keepSigns ? "--keep-signs" : "--lock")
                    + " applies to a repair. Add --repair nearest"
                    + (weights == null ? " or --repair shrink." : "."));
        }
        if (weights != null && kind != RepairKind.NEAREST) {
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

    /** The job with any repair. */
    public Job read(Streams streams, Job job, boolean stress) {
        if (kind == null) {
            return job;
        }
        Repair repair = kind == RepairKind.NEAREST ? Repair.nearest() : Repair.shrink();
        Job repairing = job.withRepair(keepSigns ? repair.keepingSigns() : repair);
        if (weights == null) {
            return repairing;
        }
        CorrelationTable table = job.input().table();
        WeightFile trust =
                weights.read(streams, path -> WeightFile.read(path, table), in -> WeightFile.read(in, table));
        trust.notes().forEach(weights.notes(streams));
        // A stress weighs its changes, whether the base knows those pairs or not.
        return repairing.withWeights(trust, stress ? note -> {} : weights.notes(streams));
    }

    public boolean isSet() {
        return kind != null;
    }

    enum RepairKind {
        NEAREST,
        SHRINK
    }
}
