package org.corrfill.cli.command;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.corrfill.cli.input.PriorSource;
import org.corrfill.cli.input.SideFile;
import org.corrfill.cli.io.Streams;
import org.corrfill.cli.io.Summary;
import org.corrfill.cli.output.ConflictOutput;
import org.corrfill.cli.solve.Job;
import org.corrfill.cli.solve.SolverSettings;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.PriorException;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.completion.Stress;
import org.corrfill.formats.CorrelationTable;
import org.corrfill.formats.HtmlReport;
import org.corrfill.formats.InputTables;
import org.corrfill.formats.StressChanges;
import org.corrfill.graph.CorrelationGraph;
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
    int listedDepartures() {
        return 0;
    }

    @Override
    void prepare(Streams streams) {
        changes = input.takeLast();
        super.prepare(streams);
    }

    @Override
    void accept(InputTables known, Streams streams) {
        super.accept(known, streams);
        SideFile file = changeFile();
        CorrelationTable table = file.table(streams, known);
        changed = file.checked(() -> StressChanges.of(table, known, note -> file.tell(streams, note)));
    }

    @Override
    Result result(Job job, Streams streams) {
        StressChanges asked = Objects.requireNonNull(changed);
        streams.progress().stage("Stressing");
        PriorSource base = new PriorSource(baseFiles(), job.known(), input.words(), solver.damping());
        base.requireWithinOne();
        Stress stress = Stress.of(job.known().correlation(), solver.damping())
                .withViews(job.views())
                .withOptions(job.options());
        for (CorrelationGraph pairs : locks.read(streams, job.known(), output::requireNoLoss)) {
            stress = stress.withLocked(pairs);
        }
        Completion exact;
        try {
            exact = stress.apply(asked.correlation());
        } catch (PriorException e) {
            throw base.refusal(e);
        }
        InputTables stressed = asked.after(exact);
        Completion full = digits.rounded(exact, stressed, ".");
        List<Move> set = asked.moves(full);
        String summary = Summary.count(full.variables().size(), "variable") + ", "
                + Summary.count(set.size(), "changed pair") + ", "
                + (full.known().graph().pairCount() - set.size()) + " locked.\n"
                + moves("The stress sets", set, stressed)
                + moves("Of the others, these moved most", stress.largestMoves(full, Summary.LISTED), stressed)
                + digits.note();
        return new Result(stressed, full, null, summary, () -> HtmlReport.ofStress(full), "make the changes milder");
    }

    @Override
    void refuse(ConflictException e, Job job, Streams streams) {
        ConflictOutput conflict = new ConflictOutput(e, job, false);
        streams.tell(conflict.text() + "\n" + conflict.stressAdvice(locks.isSet()));
        report(e, "Only the entries in conflict are shown.", job.known(), false, streams);
    }

    private List<SideFile> baseFiles() {
        return input.files("BASE", "base");
    }

    private SideFile changeFile() {
        return new SideFile("CHANGES", "changes", changes);
    }

    private static String moves(String subject, List<Move> moves, InputTables known) {
        return subject + (known.covariance().isEmpty() ? ":" : ", as correlations:")
                + (moves.isEmpty() ? " none." : Summary.moves(moves)) + "\n";
    }
}
