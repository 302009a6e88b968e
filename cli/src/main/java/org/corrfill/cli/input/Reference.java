package org.corrfill.cli.input;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.corrfill.cli.io.Summary;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.SolverOptions;
import org.corrfill.completion.Stress;
import org.corrfill.graph.PartialCorrelation;

/**
 * A matrix to stay near, which is a prior or the base of a stress. With its damping it must be positive definite, and
 * one that is not is refused with the damping that it needs, or else with the command that mends it.
 *
 * @param files one, or several that were merged
 * @param readOptions the arguments with which they were read
 */
public record Reference(
        List<SideFile> files, Known known, List<String> readOptions, double damping, SolverOptions options) {
    /** The dampings that a refusal may advise. */
    private static final double[] ADVISED = {0.05, 0.1, 0.3};

    public Stress stress() {
        return Stress.of(usable(correlation()), damping);
    }

    /** The completion of the entries among some variables. That of invalid ones is seen through the damping. */
    PartialCorrelation completed(PartialCorrelation entries, List<String> names) {
        if (damping == 0 || isValid(entries, 0)) {
            return PartialCorrelation.of(names, complete(entries).toArray(names));
        }
        double[][] block =
                Completion.of(lifted(usable(entries), damping), options).toArray(names);
        for (double[] row : block) {
            Arrays.setAll(row, j -> Math.max(-1, Math.min(1, row[j] * (1 + damping))));
        }
        return PartialCorrelation.of(names, block);
    }

    PartialCorrelation correlation() {
        double[] values = files.size() == 1 ? files.get(0).checked(known::unbounded) : known.unbounded();
        if (Arrays.stream(values).anyMatch(value -> Math.abs(value) > 1)) {
            throw mending("It has a correlation outside [-1, 1].");
        }
        return PartialCorrelation.of(known.graph(), values);
    }

    private Completion complete(PartialCorrelation entries) {
        try {
            return Completion.of(entries, options);
        } catch (ConflictException e) {
            throw refusal(entries, String.valueOf(e.getMessage()));
        }
    }

    /** Returns entries that the damping can take, and refuses others. */
    PartialCorrelation usable(PartialCorrelation entries) {
        if (damping == 0 && complete(entries).isSingular()) {
            throw refusal(entries, "It is singular: some of its variables determine another.");
        }
        if (damping > 0 && !isValid(entries, damping)) {
            throw refusal(entries, "It is not valid, and has an eigenvalue below minus the damping.");
        }
        return entries;
    }

    private boolean isValid(PartialCorrelation entries, double lift) {
        try {
            Completion.of(lifted(entries, lift), options);
            return true;
        } catch (ConflictException e) {
            return false;
        }
    }

    /** The correlations once so much is added to the diagonal. */
    private static PartialCorrelation lifted(PartialCorrelation entries, double lift) {
        return PartialCorrelation.of(
                entries.graph(),
                Arrays.stream(entries.values()).map(value -> value / (1 + lift)).toArray());
    }

    /** Half of the damping must be left over, or the damped matrix would be nearly singular in turn. */
    private IllegalArgumentException refusal(PartialCorrelation entries, String problem) {
        for (double enough : ADVISED) {
            if (enough > damping && isValid(entries, enough / 2)) {
                return refusal(problem + "\nUse --damping " + enough + ", which takes it as it is.");
            }
        }
        return mending(problem);
    }

    private IllegalArgumentException mending(String problem) {
        String mended = unusedName();
        List<String> words = new ArrayList<>(List.of("corrfill", "complete"));
        files.forEach(file -> words.add(file.name()));
        words.addAll(readOptions);
        if (known.covariance() != null) {
            words.add("--covariance");
        }
        words.addAll(List.of("--repair", "nearest", "-o", mended));
        return refusal(problem + "\nMend it with this command, and give " + mended + " in its place"
                + (damping == 0 ? ", with --damping " + ADVISED[0] : "")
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
