package org.corrfill.cli.command;

import org.corrfill.cli.io.Streams;
import org.corrfill.cli.output.CheckOutput;
import org.corrfill.cli.solve.Job;
import org.corrfill.completion.ConflictException;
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
final class CheckCommand extends SolvingCommand {
    @Option(
            names = "--json",
            description = "Answer in JSON, with the keys variables, known, chordal and status"
                    + " (valid, singular or conflict), and then the completion's figures or the conflict.")
    boolean json;

    @Override
    int solve(Job job, Streams streams) {
        streams.progress().stage("Checking");
        streams.print(CheckOutput.of(job.complete(), job, json));
        return ExitStatus.DONE;
    }

    @Override
    void refuse(ConflictException e, Job job, Streams streams) {
        streams.print(CheckOutput.of(e, job, json));
    }
}
