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
import org.corrfill.formats.CorrelationTable;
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
            "The files before CHANGES are the base, which is completed first."
                    + " A summary of what moved most goes to standard error.",
            ""
        },
        footer = {"", "Example:", "  corrfill stress today.csv crisis.csv --lock fixed.csv -o stressed.csv"})
final class StressCommand extends MatrixCommand {
    @Parameters(
            index = "1",
            paramLabel = "CHANGES",
            description = "The new values of some entries, in the units of the base, as a table like FILE.")
    String changes = "";

    private @Nullable StressChanges changed;

    StressCommand() {
        solver = new SolverSettings();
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
        super.prepare(streams);
    }

    @Override
    Job pose(Streams streams) {
        Job job = super.pose(streams);
        SideFile file = changeFile();
        CorrelationTable table = file.table(streams);
        changed = file.checked(() -> StressChanges.of(table, job.input(), file.notes(streams)));
        return job;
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
            throw DigitsOption.refusal(e, ".");
        }
    }

    @Override
    Optional<PriorSource> blamed(Job job) {
        return Optional.of(new PriorSource(baseFiles(), job.input(), input.words(), solver.damping()));
    }

    @Override
    String againstSingular() {
        return "make the changes milder";
    }

    @Override
    String advice(ConflictOutput conflict) {
        return conflict.stressAdvice(locks.isSet());
    }

    private List<SideFile> baseFiles() {
        return input.files("BASE", "base");
    }

    private SideFile changeFile() {
        return new SideFile("CHANGES", "changes", changes);
    }
}
