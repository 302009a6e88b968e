package org.corrfill.cli.command;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.corrfill.cli.input.PriorSource;
import org.corrfill.cli.input.SideFile;
import org.corrfill.cli.io.Streams;
import org.corrfill.cli.output.ConflictOutput;
import org.corrfill.cli.solve.DigitsOption;
import org.corrfill.cli.solve.SolverSettings;
import org.corrfill.completion.RoundingException;
import org.corrfill.formats.Job;
import org.corrfill.formats.MatrixResult;
import org.corrfill.formats.StressChanges;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code corrfill stress}. */
@Command(
        name = "stress",
        description = {
            "Move a few entries of a matrix, and let all others follow as little as they must.",
            "The files before CHANGES are the base, which is completed first, under any prior or history."
                    + " A summary of what moved most goes to standard error.",
            ""
        },
        footer = {
            "",
            "Examples:",
            "  corrfill stress today.csv crisis.csv --lock fixed.csv -o stressed.csv",
            "  corrfill stress book.csv scenario.csv --history prices.csv --repair nearest"
        })
final class StressCommand extends MatrixCommand {
    @Parameters(
            index = "1",
            paramLabel = "CHANGES",
            description = "The new values of some entries, in the units of the base, as a table like FILE."
                    + " A list may have the titles shift and scale, and * in a name stands for any text.")
    String changes = "";

    private @Nullable StressChanges changed;

    StressCommand() {
        solver = new SolverSettings.WithBase();
    }

    @Override
    List<SideFile> parameters() {
        return Stream.concat(baseFiles().stream(), Stream.of(changeFile())).toList();
    }

    @Override
    boolean mayReplace(SideFile file) {
        return baseFiles().contains(file);
    }

    @Override
    void prepare(Streams streams) {
        changes = input.takeLast();
        repairs.requireConsistent(false);
        super.prepare(streams);
    }

    @Override
    Job pose(Streams streams) {
        Job job = super.pose(streams);
        SideFile file = changeFile();
        changed = file.read(streams, in -> StressChanges.read(in, job.input(), file.notes(streams)));
        return repairs.read(streams, job, true);
    }

    @Override
    String stage() {
        return "Stressing";
    }

    @Override
    MatrixResult solve(Job job) {
        try {
            return job.stress(Objects.requireNonNull(changed));
        } catch (RoundingException e) {
            throw DigitsOption.refusal(
                    e, repairs.isSet() ? "." : ", or add --repair nearest to let changed entries move a little.");
        }
    }

    @Override
    Optional<PriorSource> blamed(Job job) {
        return solver.priorSource(job)
                .filter(prior -> job.input().beyondOne() == 0)
                .or(() -> Optional.of(new PriorSource(baseFiles(), job.input(), input.words(), solver.damping())));
    }

    @Override
    String againstSingular() {
        return "make the changes milder";
    }

    @Override
    String advice(ConflictOutput conflict) {
        return conflict.stressAdvice(
                Objects.requireNonNull(changed), locks.isSet(), repairs.isSet(), repairs.keepsSigns());
    }

    private List<SideFile> baseFiles() {
        return input.files("BASE", "base");
    }

    private SideFile changeFile() {
        return new SideFile("CHANGES", "changes", changes);
    }
}
