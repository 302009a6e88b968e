package org.corrfill.cli.command;

import org.corrfill.cli.io.Streams;
import org.corrfill.cli.output.CheckOutput;
import org.corrfill.formats.ConflictTrace;
import org.corrfill.formats.Job;
import org.corrfill.formats.MatrixResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code corrfill check}. */
@Command(
        name = "check",
        description = {
            "Say whether the known entries admit a valid matrix.",
            "If they do not, name the entries in conflict and exit with 1.",
            ""
        },
        footer = {"", "Examples:", "  corrfill check known.csv --json", "  corrfill check usd.csv gbp.csv"})
final class CheckCommand extends SolvingCommand<MatrixResult> {
    @Option(
            names = "--json",
            description = "Answer in JSON, with the keys variables, known, chordal and status"
                    + " (valid, singular or conflict), and then the completion's figures or the conflict.")
    boolean json;

    @Override
    String stage() {
        return "Checking";
    }

    @Override
    MatrixResult solve(Job job) {
        return job.complete();
    }

    @Override
    void render(MatrixResult result, Streams streams) {
        streams.print(json ? CheckOutput.json(result) : CheckOutput.text(result));
    }

    @Override
    void refuse(ConflictTrace trace, Streams streams) {
        streams.print(json ? CheckOutput.json(trace) : CheckOutput.text(trace));
    }
}
