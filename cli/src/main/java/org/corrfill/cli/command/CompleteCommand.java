package org.corrfill.cli.command;

import org.corrfill.cli.input.SideFile;
import org.corrfill.cli.io.Streams;
import org.corrfill.cli.io.Summary;
import org.corrfill.cli.output.ConflictOutput;
import org.corrfill.cli.solve.Job;
import org.corrfill.cli.solve.RepairSettings;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.Repair;
import org.corrfill.completion.RepairResult;
import org.corrfill.formats.HtmlReport;
import org.corrfill.formats.InputTables;
import org.jspecify.annotations.Nullable;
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
            "  corrfill complete known.csv --history prices.csv --from 2025-01-01",
            "  corrfill complete known.csv --prior prior.csv --bounds bounds.csv",
            "  corrfill complete simulation.xml -o completed.xml"
        })
final class CompleteCommand extends MatrixCommand {
    @Mixin
    RepairSettings repairs = new RepairSettings();

    private @Nullable Repair repair;

    @Override
    boolean mayReplace(SideFile file) {
        return !file.isOption() || file.argument().equals("--lock");
    }

    @Override
    void prepare(Streams streams) {
        repairs.requireConsistent(locks);
        super.prepare(streams);
    }

    @Override
    void accept(InputTables known, Streams streams) {
        super.accept(known, streams);
        repair = repairs.read(streams, known, () -> locks.read(streams, known, output::requireNoLoss));
    }

    @Override
    Result result(Job job, Streams streams) {
        InputTables known = job.known();
        String summary = Summary.counts(known.graph()) + "\n" + digits.note();
        String remedy = "use --repair nearest --min-eigenvalue 1e-6";
        streams.progress().stage(repair == null ? "Completing" : "Repairing");
        if (repair == null) {
            Completion full = digits.rounded(
                    job.complete(), known, ", or add --repair nearest to let given entries move a little.");
            return new Result(known, full, null, summary, () -> HtmlReport.of(full), remedy);
        }
        RepairResult repaired = digits.repaired(repair, job);
        summary += Summary.repair(repaired) + "\n";
        return new Result(known, repaired.completion(), repaired, summary, () -> HtmlReport.of(repaired), remedy);
    }

    @Override
    void refuse(ConflictException e, Job job, Streams streams) {
        ConflictOutput conflict = new ConflictOutput(e, job, true);
        String advice = repair == null
                ? conflict.advice("--repair nearest")
                : conflict.repairAdvice(locks.isSet(), repairs.keepsSigns());
        streams.tell(conflict.text() + "\n" + advice);
        // Input to a repair may lie beyond ±1, and is then no partial correlation matrix.
        String note = "The input has entries outside [-1, 1], so only the entries in conflict are shown.";
        report(e, job.known().beyondOne() > 0 ? note : null, job.known(), true, streams);
    }
}
