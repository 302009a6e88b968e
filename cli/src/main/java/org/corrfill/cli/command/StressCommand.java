package org.corrfill.cli.command;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.corrfill.cli.input.Changes;
import org.corrfill.cli.input.Known;
import org.corrfill.cli.input.Reference;
import org.corrfill.cli.input.SideFile;
import org.corrfill.cli.io.Streams;
import org.corrfill.cli.io.Summary;
import org.corrfill.cli.output.ConflictReport;
import org.corrfill.cli.solve.Problem;
import org.corrfill.cli.solve.SolverSettings;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.RepairException;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.completion.Stress;
import org.corrfill.formats.HtmlReport;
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

    private @Nullable Changes changed;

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
    void accept(Known known, Streams streams) {
        super.accept(known, streams);
        changed = new Changes(changeFile(), known, streams);
    }

    @Override
    Result result(Problem problem, Streams streams) {
        Changes asked = Objects.requireNonNull(changed);
        streams.progress().stage("Stressing");
        Stress stress = new Reference(baseFiles(), problem.known(), input.words(), solver.damping(), problem.options())
                .stress()
                .withViews(problem.views())
                .withOptions(problem.options());
        for (CorrelationGraph pairs : locks.read(streams, problem.known(), output::requireNoLoss)) {
            stress = stress.withLocked(pairs);
        }
        asked.requireZeros();
        Completion exact;
        try {
            exact = stress.apply(asked.correlation());
        } catch (RepairException e) {
            throw new IllegalArgumentException(
                    String.valueOf(e.getMessage()).replace("repair them", "make the changes milder"), e);
        }
        Known stressed = asked.after(exact);
        Completion full = digits.rounded(exact, stressed, ".");
        List<Move> set = asked.from(full.priorFit().orElseThrow());
        String summary = Summary.count(full.variables().size(), "variable") + ", "
                + Summary.count(set.size(), "changed pair") + ", "
                + (full.known().graph().pairCount() - set.size()) + " locked.\n"
                + moves("The stress sets", set, stressed)
                + moves("Of the others, these moved most", stress.largestMoves(full, Summary.LISTED), stressed)
                + digits.note();
        return new Result(stressed, full, null, summary, () -> HtmlReport.ofStress(full), "make the changes milder");
    }

    @Override
    void refuse(ConflictException e, Problem problem, Streams streams) {
        ConflictReport conflict = new ConflictReport(e, problem, false);
        streams.tell(conflict.text() + "\n" + conflict.stressAdvice(locks.isSet()));
        report(e, "Only the entries in conflict are shown.", problem.known(), false, streams);
    }

    private List<SideFile> baseFiles() {
        return input.files("BASE", "base");
    }

    private SideFile changeFile() {
        return new SideFile("CHANGES", "changes", changes);
    }

    private static String moves(String subject, List<Move> moves, Known known) {
        return subject + (known.covariance() == null ? ":" : ", as correlations:")
                + (moves.isEmpty() ? " none." : Summary.moves(moves)) + "\n";
    }
}
