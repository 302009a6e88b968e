package org.corrfill.cli.input;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.corrfill.cli.io.Summary;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.SolverOptions;
import org.corrfill.graph.PartialCorrelation;

/**
 * A matrix to stay near, which is a prior or the base of a stress. It must be positive definite, and one that is not
 * is refused with the command that mends it.
 *
 * @param files one, or several that were merged
 * @param readOptions the arguments with which they were read
 */
public record Reference(List<SideFile> files, Known known, List<String> readOptions) {
    /** Far enough from singular that no tiny eigenvalue of the mended matrix dictates the result. */
    private static final String FLOOR = "0.001";

    /** Completes the entries, or some of them. */
    Completion complete(PartialCorrelation entries, SolverOptions options) {
        try {
            return Completion.of(entries, options);
        } catch (ConflictException e) {
            throw refusal(String.valueOf(e.getMessage()));
        }
    }

    public PartialCorrelation correlation() {
        double[] values = files.size() == 1 ? files.get(0).checked(known::unbounded) : known.unbounded();
        if (Arrays.stream(values).anyMatch(value -> Math.abs(value) > 1)) {
            throw refusal("It has a correlation outside [-1, 1].");
        }
        return PartialCorrelation.of(known.graph(), values);
    }

    public Completion definite(PartialCorrelation entries, SolverOptions options) {
        Completion full = complete(entries, options);
        if (full.isSingular()) {
            throw refusal("It is singular: some of its variables determine another, so no entry could leave it.");
        }
        return full;
    }

    private IllegalArgumentException refusal(String problem) {
        String mended = unusedName();
        List<String> words = new ArrayList<>(List.of("corrfill", "complete"));
        List<String> names = files.stream().map(SideFile::name).toList();
        words.addAll(names);
        words.addAll(readOptions);
        if (known.covariance() != null) {
            words.add("--covariance");
        }
        words.addAll(List.of("--repair", "nearest", "--min-eigenvalue", FLOOR, "-o", mended));
        String subject = files.size() == 1
                ? files.get(0).toString()
                : "the " + files.get(0).kind() + " merged from "
                        + Summary.names(names.stream().map(InputFiles::shown).toList());
        return new IllegalArgumentException("Cannot use " + subject + ". " + problem
                + "\nMend it with this command, and give " + mended + " in its place"
                + (readOptions.isEmpty() ? "" : ", without the options that say how to read it") + ":\n  "
                + Shell.line(words));
    }

    /** Beside the first file, if it is one. */
    private String unusedName() {
        SideFile file = files.get(0);
        String stem = new File(file.name()).isFile() && !file.name().startsWith("/dev/")
                ? file.name().replaceFirst("(?<=[^/])\\.\\w+$", "")
                : file.kind();
        String extension = known.table().ore().isPresent() ? ".xml" : ".csv";
        String name = stem + "-mended" + extension;
        for (int number = 2; new File(name).exists(); number++) {
            name = stem + "-mended-" + number + extension;
        }
        return name;
    }
}
