package org.corrfill.cli.command;

import org.corrfill.cli.input.LockOption;
import org.corrfill.cli.input.SideFile;
import org.corrfill.cli.io.Streams;
import org.corrfill.cli.output.CheckOutput;
import org.corrfill.cli.output.ConflictOutput;
import org.corrfill.cli.output.MatrixSummary;
import org.corrfill.cli.output.OutputSettings;
import org.corrfill.cli.solve.DigitsOption;
import org.corrfill.cli.solve.RepairSettings;
import org.corrfill.formats.ConflictTrace;
import org.corrfill.formats.HtmlReport;
import org.corrfill.formats.InputTables;
import org.corrfill.formats.Job;
import org.corrfill.formats.MatrixResult;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The end of the path for a subcommand that writes a full matrix, with its report and summary. */
abstract class MatrixCommand extends SolvingCommand<MatrixResult> {
    @Mixin
    OutputSettings output = new OutputSettings();

    @Mixin
    DigitsOption digits = new DigitsOption();

    @Mixin
    LockOption locks = new LockOption();

    @Option(
            names = "--json",
            description = "Print check's JSON, with any moves. The matrix is then written only with -o.")
    boolean json;

    @Mixin
    RepairSettings repairs = new RepairSettings();

    /** How to avoid a singular matrix, which ORE may reject. */
    abstract String againstSingular();

    /** Whether OUT may be this file. */
    abstract boolean mayReplace(SideFile file);

    @Override
    void prepare(Streams streams) {
        digits.requireConsistent();
        if (output.isCholesky() && digits.isSet()) {
            throw new IllegalArgumentException(
                    "A rounded Cholesky factor would not give the known entries. Leave out --digits.");
        }
        output.prepare(streams, files(), file -> mayReplace(file) && !output.isCholesky());
    }

    @Override
    Job pose(Streams streams) {
        InputTables known = input.read(streams);
        output.requireFit(known);
        for (int k = 0; k < known.sources().size(); k++) {
            output.requireNoLoss(parameters().get(k), known.sources().get(k).table());
        }
        return digits.addTo(locks.read(streams, Job.of(known), output::requireNoLoss));
    }

    @Override
    final void render(MatrixResult result, Streams streams) {
        MatrixSummary summary = new MatrixSummary(result);
        output.write(
                streams,
                result,
                json,
                () -> input.titled(
                        described(HtmlReport.of(result), result.job(), streams).withMoreNotes(summary.notes())));
        if (json) {
            streams.print(CheckOutput.json(result));
        } else {
            streams.tell(summary.text());
        }
        if (!result.job().input().oreSources().isEmpty() && result.isSingular()) {
            streams.tell("Warning: ORE may reject a singular matrix. To avoid that, " + againstSingular() + ".");
        }
    }

    @Override
    final void refuse(ConflictTrace trace, Streams streams) {
        ConflictOutput conflict = new ConflictOutput(trace);
        streams.tell(conflict.text() + "\n" + advice(conflict));
        output.writeReport(streams, () -> input.titled(described(HtmlReport.of(trace), trace.job(), streams)));
        if (json) {
            streams.print(CheckOutput.json(trace));
        }
    }

    /** What to do about a conflict. */
    abstract String advice(ConflictOutput conflict);
}
