package org.corrfill.cli.input;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.corrfill.cli.io.Streams;
import org.corrfill.formats.CorrelationTable;
import org.corrfill.formats.Job;
import org.corrfill.formats.LockFile;
import picocli.CommandLine.Option;

/** The option that names entries which a repair or a stress must leave alone. */
public final class LockOption {
    @Recorded(as = "Locks", place = 50)
    @Option(
            names = "--lock",
            paramLabel = "FILE",
            description = "The entries that a repair or a stress must not change:"
                    + " a square or a list with 0 and 1, or every pair under the header a,b or a,b,correlation."
                    + " In a list, * in a name stands for any text.")
    List<SideFile> files = new ArrayList<>();

    public boolean isSet() {
        return !files.isEmpty();
    }

    /** The job with the pairs of each file. The guard may refuse a file, once it is read. */
    public Job read(Streams streams, Job unlocked, BiConsumer<SideFile, CorrelationTable> guard) {
        Job job = unlocked;
        for (SideFile file : files) {
            LockFile marks =
                    file.read(streams, in -> LockFile.read(in, unlocked.input().table()));
            marks.table().notes().forEach(file.notes(streams));
            guard.accept(file, marks.table());
            Job before = job;
            job = file.checked(() -> before.withLocks(marks, file.notes(streams)));
        }
        return job;
    }
}
