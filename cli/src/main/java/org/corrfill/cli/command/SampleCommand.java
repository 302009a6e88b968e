package org.corrfill.cli.command;

import org.corrfill.cli.io.Streams;
import org.corrfill.cli.io.Summary;
import org.corrfill.cli.output.ConflictOutput;
import org.corrfill.cli.output.TableOutput;
import org.corrfill.cli.solve.Job;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code corrfill sample}. */
@Command(
        name = "sample",
        description = {
            "Write standard normal draws that have the completed correlations.",
            "A header of names is followed by a row for each draw. The matrix may be singular.",
            ""
        },
        footer = {"", "Example:", "  corrfill sample known.csv --draws 10000 --seed 1 -o draws.csv"})
final class SampleCommand extends SolvingCommand {
    @Option(names = "--draws", paramLabel = "N", required = true, description = "The number of rows.")
    int draws;

    @Option(
            names = "--seed",
            paramLabel = "S",
            required = true,
            description = "Any whole number. The same input and seed give the same bytes.")
    long seed;

    @Mixin
    TableOutput output = new TableOutput("draws");

    @Override
    void prepare(Streams streams) {
        if (draws < 1) {
            throw new IllegalArgumentException("--draws must be at least 1, but is " + draws + ".");
        }
        output.prepare(files());
    }

    @Override
    int solve(Job job, Streams streams) {
        output.format().requireRoom(draws + 1L, job.known().graph().size());
        streams.progress().stage("Completing");
        Completion full = job.complete();
        output.write(streams, out -> output.format().writeDraws(full, draws, seed, out));
        streams.tell(Summary.counts(job.known().graph()) + "\n" + Summary.count(draws, "draw") + " of variance 1."
                + (job.known().covariance().isEmpty()
                        ? ""
                        : " For covariances, multiply each column by its standard deviation."));
        return ExitStatus.DONE;
    }

    @Override
    void refuse(ConflictException e, Job job, Streams streams) {
        streams.tell(new ConflictOutput(e, job, true).text()
                + "\nChange one of them, or run corrfill complete with --repair nearest, and sample its result.");
    }
}
