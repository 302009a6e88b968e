package org.corrfill.cli.input;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.corrfill.cli.io.Summary;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.PriorException;
import org.corrfill.completion.Views;
import org.corrfill.formats.InputTables;

/**
 * The files of a prior, or of the base of a stress. One that cannot be used is refused with the damping that it needs,
 * or else with the command that mends it.
 *
 * @param files one, or several that were merged
 * @param readOptions the arguments with which they were read
 */
public record PriorSource(List<SideFile> files, InputTables known, List<String> readOptions, double damping) {

    /** The library's refusal, with the files' names and advice. */
    public IllegalArgumentException refusal(PriorException failure) {
        if (failure.reason() == PriorException.Defect.UNRELATED) {
            return failure;
        }
        String problem = switch (failure.reason()) {
            case SINGULAR -> "It is singular: some of its variables determine another.";
            case BEYOND_ONE -> "It has a correlation outside [-1, 1].";
            default ->
                failure.getCause() instanceof ConflictException conflict
                        ? String.valueOf(conflict.getMessage())
                        : "It is not valid, and has an eigenvalue below minus the damping.";
        };
        OptionalDouble enough = failure.enoughDamping();
        return enough.isPresent()
                ? refusal(problem + "\nUse --damping " + enough.getAsDouble() + ", which takes it as it is.")
                : mending(problem);
    }

    private IllegalArgumentException mending(String problem) {
        String mended = unusedName();
        List<String> words = new ArrayList<>(List.of("corrfill", "complete"));
        files.forEach(file -> words.add(file.name()));
        words.addAll(readOptions);
        if (known.covariance().isPresent()) {
            words.add("--covariance");
        }
        words.addAll(List.of("--repair", "nearest", "-o", mended));
        return refusal(problem + "\nMend it with this command, and give " + mended + " in its place"
                + (damping == 0 ? ", with --damping " + Views.DEFAULT_DAMPING : "")
                + (readOptions.isEmpty() ? "" : ", without the options that say how to read it") + ":\n  "
                + Shell.line(words));
    }

    private IllegalArgumentException refusal(String problem) {
        String subject = files.size() == 1
                ? files.get(0).toString()
                : "the " + files.get(0).kind() + " merged from "
                        + Summary.names(files.stream()
                                .map(SideFile::name)
                                .map(InputFiles::shown)
                                .toList());
        return new IllegalArgumentException("Cannot use " + subject + ". " + problem);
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
