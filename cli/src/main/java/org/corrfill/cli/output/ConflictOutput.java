package org.corrfill.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.corrfill.cli.io.Summary;
import org.corrfill.completion.ConflictException;
import org.corrfill.formats.ConflictTrace;
import org.corrfill.formats.FigureText;
import org.corrfill.formats.InputTables;
import org.corrfill.formats.InputTables.Source;
import org.corrfill.formats.StressChanges;
import org.jspecify.annotations.Nullable;

/** A conflict in the input, as text and as JSON. */
public final class ConflictOutput {
    /** Up to so many variables, the text shows the certificate. */
    private static final int SHOWN = 8;
    /** Up to so many variables, the JSON has it. */
    private static final int WRITTEN = 2000;

    record ConflictJson(
            List<String> variables,
            List<ConflictTrace.GivenEntry> entries,
            boolean minimal,
            double smallestEigenvalue,
            double smallestChange,
            boolean withinRounding,
            @Nullable List<ConflictTrace.BoundEnd> bounds,
            @Nullable List<double[]> certificate) {}

    private final ConflictException conflict;
    private final ConflictTrace trace;
    private final List<String> names;
    private final boolean withinRounding;
    /** A line on the files that give the entries, if there are several. */
    private final String origins;

    public ConflictOutput(ConflictTrace trace) {
        this.trace = trace;
        conflict = trace.conflict();
        names = conflict.entries().variables();
        withinRounding = trace.isRounding();
        origins = trace.input().map(this::origins).orElse("");
    }

    public String text() {
        if (trace.isOutsideBounds()) {
            return conflict.getMessage() + origins;
        }
        return conflict.getMessage() + origins + "\nAt least one of them must move by about "
                + Summary.number(conflict.smallestChange()) + " or more."
                + (withinRounding ? " That is small enough to be rounding of the input's digits." : "");
    }

    /** What to do if no repair was asked for, which these words would do. */
    public String advice(String repair) {
        String change = trace.hasBounds() ? remedies(false) : "Change one of them";
        if (trace.allowsRepair()) {
            return change + ", or use " + repair + ".";
        }
        return hasEntries() ? change + ". No repair can meet the bounds." : change + ". A repair does not move bounds.";
    }

    /** What to do in a command that takes the repair options of {@code complete}. */
    public String completeAdvice(boolean locks, boolean repaired, boolean keepsSigns) {
        return repaired ? repairAdvice(locks, keepsSigns) : advice("--repair nearest");
    }

    /** What to do if a repair has failed, which moves neither bounds nor locked entries. */
    private String repairAdvice(boolean locks, boolean keepsSigns) {
        if (!trace.hasBounds()) {
            return "These entries are all locked. Change or unlock one of them.";
        }
        List<String> ways = new ArrayList<>();
        if (trace.job().bounds().isPresent()) {
            ways.add("widen a bound");
        }
        if (locks && hasEntries()) {
            ways.add("unlock an entry");
        }
        if (keepsSigns) {
            ways.add("leave out --keep-signs, which puts bounds at 0");
        }
        return "A repair moves neither bounds nor locked entries, so " + String.join(", or ", ways) + ".";
    }

    /** What to do about a stress, whose repair moves only the changed entries. */
    public String stressAdvice(StressChanges changes, boolean locks, boolean repaired, boolean keepsSigns) {
        if (trace.input().isPresent() && !trace.hasBounds()) {
            return "The base itself has these entries. Change one of them, or first use complete --repair nearest.";
        }
        if (repaired || !changes.takePartIn(trace)) {
            return repairAdvice(locks, keepsSigns);
        }
        return (trace.hasBounds() ? remedies(true) : "Make a change milder")
                + (locks ? ", or unlock an entry" : "")
                + (trace.allowsRepair() ? ", or use --repair nearest for the nearest possible scenario." : ".");
    }

    /** Whole lines. */
    public String certificate() {
        if (trace.isOutsideBounds() || names.size() > SHOWN) {
            return trace.isOutsideBounds() || names.size() > WRITTEN
                    ? ""
                    : "--json gives a certificate of the conflict.\n";
        }
        StringBuilder text = new StringBuilder("Certificate: with these positive semidefinite weights, the entries"
                + (trace.hasBounds() ? " within their bounds sum to at most " : " sum to ")
                + Summary.number(conflict.smallestEigenvalue()) + ". In a valid matrix the sum is at least"
                + " 0.");
        int width = names.stream().mapToInt(String::length).max().orElse(1);
        double[][] weights = conflict.certificate();
        for (int i = 0; i < weights.length; i++) {
            text.append(String.format(Locale.ROOT, "\n  %-" + width + "s", names.get(i)));
            for (double weight : weights[i]) {
                text.append(String.format(Locale.ROOT, " %8s", FigureText.padded(Math.rint(weight * 1e6) / 1e6, 0)));
            }
        }
        return text.append('\n').toString();
    }

    ConflictJson json() {
        return new ConflictJson(
                names,
                trace.entries(),
                conflict.isMinimal(),
                conflict.smallestEigenvalue(),
                conflict.smallestChange(),
                withinRounding,
                trace.bounds().isEmpty() ? null : trace.bounds(),
                names.size() > WRITTEN || trace.isOutsideBounds() ? null : List.of(conflict.certificate()));
    }

    private boolean hasEntries() {
        return !trace.entries().isEmpty();
    }

    private String remedies(boolean stress) {
        if (trace.isOutsideBounds()) {
            return "Widen the bound, or change the entry";
        }
        String entry = stress ? ", or make a change milder" : ", or change one of the entries";
        return "Widen one of the bounds" + (hasEntries() ? entry : "");
    }

    private String origins(InputTables known) {
        Set<String> named =
                trace.files().values().stream().flatMap(List::stream).collect(Collectors.toSet());
        List<String> files = known.sources().stream()
                .map(Source::name)
                .filter(named::contains)
                .toList();
        return files.isEmpty() ? "" : "\nThe entries are given in " + Summary.names(files) + ".";
    }
}
