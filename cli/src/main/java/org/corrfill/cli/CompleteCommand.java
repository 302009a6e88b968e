package org.corrfill.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.corrfill.cli.KnownInput.Known;
import org.corrfill.cli.ViewSettings.Given;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.Repair;
import org.corrfill.completion.RepairResult;
import org.corrfill.completion.RoundingException;
import org.corrfill.completion.SolverOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code corrfill complete}. */
@Command(
        name = "complete",
        description = {
            "Fill in the unknown entries and write the full matrix.",
            "Of all valid matrices with the known entries, it is the one with the largest determinant."
                    + " By default it is written as a labelled square in CSV, and a summary goes to standard error.",
            ""
        },
        footer = {
            "",
            "Examples:",
            "  corrfill complete known.csv -o full.csv",
            "  corrfill complete usd.csv gbp.csv equities.csv -o full.csv",
            "  corrfill complete known.csv -o full.xlsx --layout pairs --report full.html",
            "  corrfill complete known.csv --repair nearest --lock calibrated.csv",
            "  corrfill complete known.csv --repair nearest --digits 4",
            "  corrfill complete known.csv --prior history.csv --bounds bounds.csv",
            "  corrfill complete simulation.xml -o completed.xml"
        })
final class CompleteCommand implements Subcommand {
    @Mixin
    MergedInput input = new MergedInput();

    @Mixin
    OutputSettings output = new OutputSettings();

    @Mixin
    DigitsOption digits = new DigitsOption();

    @Mixin
    RepairSettings repairs = new RepairSettings();

    @Mixin
    ViewSettings views = new ViewSettings();

    @Mixin
    SolverSettings solver = new SolverSettings();

    @Override
    public int run(Streams streams) {
        SolverOptions options = solver.options(streams);
        List<String> files = input.files();
        List<SideFile> sides =
                Stream.concat(views.files().stream(), repairs.weightFile()).toList();
        SideFile.requireOnePipe(
                "FILE",
                files,
                Stream.concat(Locks.files(repairs.locks), sides.stream()).toList());
        List<String> inputs = new ArrayList<>(List.of(repairs.locks));
        inputs.addAll(files);
        repairs.requireConsistent();
        digits.requireConsistent();
        OutputFile matrixFile = output.matrixFile(inputs, sides, input.file.range != null);
        OutputFile reportFile = output.reportFile(inputs, sides, matrixFile);
        if (reportFile != null) {
            streams.fingerprints().start();
        }

        Known known = input.read(streams);
        output.requireFit(known);
        Optional<Repair> repair = repairs.repair(streams, known);
        Given given = views.read(streams, known, options);
        ReportFile page = new ReportFile(files, known, recipe(), streams.fingerprints());
        streams.progress().stage(repair.isPresent() ? "Repairing" : "Completing");
        RepairResult repaired;
        Completion full;
        try {
            repaired = repair.isPresent()
                    ? known.repaired(
                            digits.applyTo(repair.get().withViews(given.views()).withOptions(options)))
                    : null;
            full = repaired == null
                    ? digits.applyTo(given.complete(known.correlation(), options), known)
                    : repaired.completion();
        } catch (RoundingException e) {
            streams.tell(e.getMessage() + "\n" + DigitsOption.advice(e, repair.isPresent()));
            return ExitStatus.FAILED;
        } catch (ConflictException e) {
            ConflictReport conflict = new ConflictReport(e, known, given.bounds());
            String advice = repair.isPresent()
                    ? conflict.repairAdvice(repairs.locks.length > 0, repairs.keepSigns)
                    : conflict.advice(known, "--repair nearest");
            streams.tell(conflict.text() + "\n" + advice);
            if (reportFile != null) {
                Outputs.write(streams, reportFile, page.of(e)::write);
            }
            return ExitStatus.CONFLICT;
        }

        boolean moved = repaired != null && repaired.distance() > 0;
        String summary = Summary.counts(known.table().graph()) + "\n"
                + (digits.isSet() ? digits.note() + "\n" : "")
                + (repaired == null ? "" : Summary.repair(repaired) + "\n")
                + given.bounds().summary(full)
                + new Verdict(full, known.constants()).text(moved, !digits.isSet());
        try (Outputs outputs = new Outputs(streams)) {
            if (reportFile != null) {
                streams.progress().stage("Preparing the report");
                List<String> notes = new ArrayList<>(given.notes());
                if (digits.isSet()) {
                    notes.add(digits.note());
                }
                outputs.add(reportFile, (repaired == null ? page.of(full, notes) : page.of(repaired, notes))::write);
            }
            outputs.add(matrixFile, output.content(known, full, repaired == null ? List.of() : repaired.moves()));
            outputs.commit();
        }
        streams.tell(summary);
        if (!known.oreSources().isEmpty() && full.isSingular()) {
            streams.tell("Warning: ORE may reject a singular matrix."
                    + " To avoid that, use --repair nearest --min-eigenvalue 1e-6.");
        }
        return ExitStatus.DONE;
    }

    private Recipe recipe() {
        Recipe recipe = new Recipe("complete");
        input.files().forEach(name -> recipe.parameter(new SideFile("FILE", "known entries", name)));
        recipe.reading(input);
        repairs.describe(recipe);
        views.describe(recipe);
        digits.describe(recipe);
        solver.describe(recipe);
        return recipe;
    }
}
