package org.corrfill.cli;

import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.corrfill.completion.Repair;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.LockFile;
import org.corrfill.formats.OreFile;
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

    void requireConsistent() {
        if (kind == null && (locks.length > 0 || floor != null)) {
            throw new IllegalArgumentException((floor == null ? "--lock" : "--min-eigenvalue")
                    + " applies to a repair. Add --repair nearest or --repair shrink.");
        }
    }

    /** The repair, if one was asked for. It leaves alone the zeros that an ORE file needs. */
    Optional<Repair> repair(Streams streams, @Nullable OreFile ore) {
        if (kind == null) {
            return Optional.empty();
        }
        Repair repair = kind == Kind.NEAREST ? Repair.nearest() : Repair.shrink();
        for (String file : locks) {
            CorrelationGraph pairs = read(file, streams);
            repair = repair.withLocked(ore == null ? pairs : OreSpellings.resolved(pairs, ore));
        }
        if (ore != null) {
            repair = repair.withLocked(ore.requiredZeros());
        }
        return Optional.of(floor == null ? repair : repair.withMinEigenvalue(floor));
    }

    private static CorrelationGraph read(String file, Streams streams) {
        try {
            return file.equals("-") ? LockFile.read(streams.in()) : LockFile.read(Path.of(file));
        } catch (UncheckedIOException | InvalidPathException e) {
            throw CommandException.of("Cannot read the lock file " + file, e);
        } catch (InvalidTableException e) {
            String advice = String.valueOf(e.getMessage()).contains(" --")
                    ? "\nThat option applies to FILE only, so save the locks as one labelled table of their own."
                    : "";
            throw new IllegalArgumentException("Cannot read the lock file " + file + ". " + e.getMessage() + advice, e);
        }
    }

    enum Kind {
        NEAREST,
        SHRINK
    }
}
