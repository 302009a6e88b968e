package org.corrfill.cli.command;

import org.corrfill.cli.input.SideFile;
import org.corrfill.cli.io.Streams;
import org.corrfill.cli.output.ConflictOutput;
import org.corrfill.cli.solve.DigitsOption;
import org.corrfill.completion.RoundingException;
import org.corrfill.formats.Job;
import org.corrfill.formats.MatrixResult;
import picocli.CommandLine.Command;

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

    @Override
    boolean mayReplace(SideFile file) {
        return !file.isOption() || file.argument().equals("--lock");
    }

    @Override
    void prepare(Streams streams) {
        repairs.requireConsistent(locks.isSet());
        super.prepare(streams);
    }

    @Override
    Job pose(Streams streams) {
        return repairs.read(streams, super.pose(streams), false);
    }

    @Override
    String stage() {
        return repairs.isSet() ? "Repairing" : "Completing";
    }

    @Override
    MatrixResult solve(Job job) {
        try {
            return job.complete();
        } catch (RoundingException e) {
            throw DigitsOption.refusal(
                    e, repairs.isSet() ? "." : ", or add --repair nearest to let given entries move a little.");
        }
    }

    @Override
    String againstSingular() {
        return "use --repair nearest --min-eigenvalue 1e-6";
    }

    @Override
    String advice(ConflictOutput conflict) {
        return conflict.completeAdvice(locks.isSet(), repairs.isSet(), repairs.keepsSigns());
    }
}
