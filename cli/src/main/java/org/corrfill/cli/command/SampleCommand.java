package org.corrfill.cli.command;

import org.corrfill.cli.io.Streams;
import org.corrfill.cli.io.Summary;
import org.corrfill.cli.output.ConflictOutput;
import org.corrfill.cli.output.TableOutput;
import org.corrfill.formats.ConflictTrace;
import org.corrfill.formats.InputTables;
import org.corrfill.formats.Job;
import org.corrfill.formats.MatrixResult;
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
final class SampleCommand extends SolvingCommand<MatrixResult> {
    @Option(names = "--draws", paramLabel = "N", required = true, description = "The number of rows.")
    int draws;

    @Option(
            names = "--seed",
            paramLabel = "S",
            required = true,
            description = "Any whole number. The same input and seed give the same draws.")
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
    Job pose(Streams streams) {
        Job job = super.pose(streams);
        output.format().requireRoom(draws + 1L, job.input().graph().size());
        return job;
    }

    @Override
    String stage() {
        return "Completing";
    }

    @Override
    MatrixResult solve(Job job) {
        return job.complete();
    }

    @Override
    void render(MatrixResult result, Streams streams) {
        InputTables known = result.job().input();
        output.write(streams, out -> output.format().writeDraws(result.completion(), draws, seed, out));
        streams.tell(Summary.counts(known.graph()) + "\n" + Summary.count(draws, "draw") + " of variance 1."
                + (known.covariance().isEmpty()
                        ? ""
                        : " For covariances, multiply each column by its standard deviation."));
    }

    @Override
    void refuse(ConflictTrace trace, Streams streams) {
        streams.tell(new ConflictOutput(trace).text()
                + "\nChange one of them, or run corrfill complete with --repair nearest, and sample its result.");
    }
}
