package org.corrfill.cli;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.corrfill.cli.KnownInput.Known;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.RepairResult;
import org.corrfill.formats.HtmlReport;
import org.corrfill.graph.PartialCovariance;

/** Makes the report on an input, with the recipe for its result and the notes on how it was read. */
record ReportFile(List<String> files, Known known, Recipe recipe, Fingerprints fingerprints) {
    HtmlReport of(Completion full, List<String> notes) {
        return described(inUnits(HtmlReport.of(full), known), notes);
    }

    HtmlReport of(RepairResult repaired, List<String> notes) {
        return described(inUnits(HtmlReport.of(repaired), known), notes);
    }

    /** The page of a stress, whose changed and locked entries are those of {@code stressed}. */
    HtmlReport ofStress(Completion base, Completion full, Known stressed, List<String> notes) {
        return described(inUnits(HtmlReport.ofStress(base, full), stressed), notes);
    }

    HtmlReport of(ConflictException conflict) {
        // Input to a repair may lie beyond ±1, and is then no partial correlation matrix.
        if (Arrays.stream(known.unbounded()).anyMatch(value -> Math.abs(value) > 1)) {
            return alone(conflict, "The input has entries outside [-1, 1], so only the entries in conflict are shown.");
        }
        return described(HtmlReport.of(known.correlation(), conflict), List.of());
    }

    /** The page of a conflict without the rest of the input, and a note that says so. */
    HtmlReport alone(ConflictException conflict, String note) {
        return described(HtmlReport.of(conflict.entries(), conflict), List.of(note));
    }

    private static HtmlReport inUnits(HtmlReport report, Known entries) {
        PartialCovariance covariance = entries.covariance();
        return covariance == null ? report : report.withCovariance(covariance);
    }

    private HtmlReport described(HtmlReport report, List<String> more) {
        List<String> notes = new ArrayList<>(known.table().notes());
        if (known.covariance() != null) {
            notes.add("The input holds covariances. The figures here are those of their correlations.");
        }
        if (!known.constants().isEmpty()) {
            notes.add(Summary.constants(known.constants()) + ", so the covariance matrix is singular. The correlations"
                    + " of such a variable are shown as 0.");
        }
        notes.addAll(more);
        HtmlReport noted = recipe.addTo(report, fingerprints).withNotes(notes);
        if (files.stream().allMatch(Fingerprints::isPipe)) {
            return noted;
        }
        return noted.withTitle(Summary.names(files.stream()
                .map(file -> file.equals("-")
                        ? "standard input"
                        : Fingerprints.isPipe(file) ? file : new File(file).getName())
                .toList()));
    }
}
