package org.corrfill.cli;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.cli.KnownInput.Known;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.completion.RoundingException;
import org.corrfill.completion.SolverOptions;
import org.corrfill.completion.Stress;
import org.corrfill.formats.OreFile;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code corrfill stress}. */
@Command(
        name = "stress",
        description = {
            "Move a few entries of a matrix, and let all others follow as little as they must.",
            "FILE is the base, which is completed first. A summary of what moved most goes to standard error.",
            ""
        },
        footer = {"", "Example:", "  corrfill stress today.csv crisis.csv --lock calibrated.csv -o stressed.csv"})
final class StressCommand implements Subcommand {
    @Mixin
    KnownInput input = new KnownInput();

    @Parameters(
            index = "1",
            paramLabel = "CHANGES",
            description = "The new values of some entries, in the units of the base, as a table like FILE.")
    String changes = "";

    @Option(
            names = "--lock",
            paramLabel = "FILE",
            description = "The entries that keep the base's values:"
                    + " a square or a list of pairs with 0 and 1, or pairs under the header a,b.")
    String[] locks = {};

    @Mixin
    BoundsOption bounds = new BoundsOption();

    @Mixin
    OutputSettings output = new OutputSettings();

    @Mixin
    DigitsOption digits = new DigitsOption();

    @Mixin
    SolverSettings solver = new SolverSettings();

    @Override
    public int run(Streams streams) {
        SolverOptions options = solver.options(streams);
        SideFile changeFile = new SideFile("CHANGES", "changes", changes);
        List<SideFile> sides = Stream.of(Stream.of(changeFile), Locks.files(locks), bounds.files())
                .flatMap(files -> files)
                .toList();
        SideFile.requireOnePipe("BASE", List.of(input.file.file), sides);
        digits.requireConsistent();
        OutputFile matrixFile = output.matrixFile(List.of(input.file.file), sides, input.file.range != null);
        OutputFile reportFile = output.reportFile(List.of(input.file.file), sides, matrixFile);
        if (reportFile != null) {
            streams.fingerprints().start();
        }

        Known known = input.read(streams);
        output.requireFit(known);
        Changes changed = new Changes(changeFile, known, streams);
        Bounds limits = bounds.read(streams, known);
        streams.progress().stage("Stressing");
        SideFile baseFile = new SideFile("BASE", "base", input.file.file);
        Reference reference = new Reference(baseFile, known, input.file.words());
        Completion base = reference.requireDefinite(reference.complete(reference.correlation(), options));
        Stress stress = locked(Stress.of(base), known, changed.correlation(), streams);
        stress = (limits.file() == null ? stress : stress.withViews(limits.views())).withOptions(options);
        ReportFile page =
                new ReportFile(List.of(input.file.file), known, recipe(baseFile, changeFile), streams.fingerprints());
        Known stressed;
        Completion full;
        try {
            Completion exact = stress.apply(changed.correlation());
            stressed = changed.after(exact);
            full = digits.applyTo(exact, stressed);
        } catch (RoundingException e) {
            streams.tell(e.getMessage() + "\n" + DigitsOption.advice(e, true));
            return ExitStatus.FAILED;
        } catch (ConflictException e) {
            ConflictReport conflict = new ConflictReport(e, false, limits);
            streams.tell(conflict.text() + "\n" + conflict.stressAdvice(locks.length > 0));
            if (reportFile != null) {
                Outputs.write(streams, reportFile, page.alone(e, "Only the entries in conflict are shown.")::write);
            }
            return ExitStatus.CONFLICT;
        }

        String summary = Summary.count(base.variables().size(), "variable") + ", "
                + Summary.count(changed.correlation().graph().pairCount(), "changed pair") + ", "
                + (full.known().graph().pairCount()
                        - changed.correlation().graph().pairCount()) + " locked.\n"
                + moves("The stress sets", asked(base, changed.correlation())) + "\n"
                + moves("Of the others, these moved most", stress.largestMoves(full, Summary.LISTED)) + "\n"
                + (digits.isSet() ? digits.note() + "\n" : "") + limits.summary(full)
                + new Verdict(full, known.constants()).text(false, !digits.isSet());
        try (Outputs outputs = new Outputs(streams)) {
            if (reportFile != null) {
                streams.progress().stage("Preparing the report");
                List<String> notes = digits.isSet() ? List.of(digits.note()) : List.of();
                outputs.add(reportFile, page.ofStress(base, full, stressed, notes)::write);
            }
            outputs.add(matrixFile, output.content(stressed, full, List.of()));
            outputs.commit();
        }
        streams.tell(summary);
        if (known.table().ore().isPresent() && full.isSingular()) {
            streams.tell("Warning: ORE may reject a singular matrix. To avoid that, make the changes milder.");
        }
        return ExitStatus.DONE;
    }

    private Recipe recipe(SideFile baseFile, SideFile changeFile) {
        Recipe recipe = new Recipe("stress");
        recipe.parameter(baseFile);
        recipe.parameter(changeFile);
        recipe.reading(input);
        recipe.files("Locks", Locks.files(locks));
        recipe.files("Bounds", bounds.files());
        digits.describe(recipe);
        solver.describe(recipe);
        return recipe;
    }

    /** With the user's locks, and with the zeros that an ORE file needs. */
    private Stress locked(Stress unlocked, Known known, PartialCorrelation changed, Streams streams) {
        OreFile ore = known.table().ore().orElse(null);
        Stress stress = unlocked;
        for (CorrelationGraph pairs : Locks.read(locks, streams, known)) {
            stress = stress.withLocked(pairs);
        }
        if (ore == null) {
            return stress;
        }
        CorrelationGraph zeros = ore.requiredZeros();
        for (int p = 0; p < zeros.pairCount(); p++) {
            String a = zeros.variables().get(zeros.first(p));
            String b = zeros.variables().get(zeros.second(p));
            if (changed.get(a, b).orElse(0) != 0) {
                throw new IllegalArgumentException(
                        "ORE's models need (" + a + "," + b + ") to be 0. Remove it from " + changes + ".");
            }
        }
        return stress.withLocked(zeros);
    }

    private static List<Move> asked(Completion base, PartialCorrelation changed) {
        CorrelationGraph graph = changed.graph();
        List<String> names = graph.variables();
        double[] values = changed.values();
        return IntStream.range(0, values.length)
                .mapToObj(p -> new Move(
                        names.get(graph.first(p)),
                        names.get(graph.second(p)),
                        base.get(graph.first(p), graph.second(p)),
                        values[p]))
                .sorted(Comparator.comparingDouble(move -> -Math.abs(move.to() - move.from())))
                .toList();
    }

    private String moves(String subject, List<Move> moves) {
        return subject
                + (input.covariance ? ", as correlations:" : ":")
                + (moves.isEmpty() ? " none." : Summary.moves(moves));
    }
}
