package org.corrfill.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.corrfill.cli.input.Days;
import org.corrfill.cli.input.InputFiles;
import org.corrfill.cli.input.Known;
import org.corrfill.cli.input.Recipe;
import org.corrfill.cli.input.SideFile;
import org.corrfill.cli.io.OutputFile;
import org.corrfill.cli.io.Outputs;
import org.corrfill.cli.io.Streams;
import org.corrfill.cli.io.Summary;
import org.corrfill.cli.output.ConflictReport;
import org.corrfill.cli.output.DiffOutput;
import org.corrfill.cli.solve.Problem;
import org.corrfill.cli.solve.SolverSettings;
import org.corrfill.completion.Completion;
import org.corrfill.completion.CompletionPlan;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.ConvergenceException;
import org.corrfill.completion.Diff;
import org.corrfill.completion.SolverOptions;
import org.corrfill.formats.HtmlReport;
import org.corrfill.graph.PartialCorrelation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code corrfill diff}. */
@Command(
        name = "diff",
        customSynopsis = {"corrfill diff [OPTIONS] OLD NEW", "       corrfill diff [OPTIONS] OLD... --new NEW..."},
        description = {
            "Show the largest moves between two days' completions, and their causes.",
            "A prior, a history, bounds and a floor apply to both days.",
            ""
        },
        footer = {"", "Example:", "  corrfill diff monday.csv tuesday.csv"})
final class DiffCommand implements Subcommand {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    InputFiles input = new InputFiles.WithValues();

    @Mixin
    SolverSettings solver = new SolverSettings.WithPrior();

    @Option(
            names = "--new",
            arity = "1..*",
            paramLabel = "NEW",
            description = "The new day, if either has several files.")
    List<String> later = new ArrayList<>();

    @Option(names = "--moves", paramLabel = "N", description = "How many moves to list. The default is 10.")
    int count = Summary.LISTED;

    @Option(names = "--report", paramLabel = "OUT.html", description = "Also write a page that shows the causes.")
    @Nullable
    String report;

    @Option(names = "--json", description = "Answer in JSON, with the key moves: each has a, b, from, to and causes.")
    boolean json;

    @Override
    public int run(Streams streams) {
        SolverOptions options = solver.options(streams);
        if (later.isEmpty() && input.files("OLD", "old entries").size() != 2) {
            throw new IllegalArgumentException("Give the two files OLD NEW, or else OLD... --new NEW...");
        }
        if (count < 0) {
            throw new IllegalArgumentException("--moves must be at least 0, but is " + count + ".");
        }
        List<SideFile> fresh = (later.isEmpty() ? Stream.of(input.takeLast()) : later.stream())
                .map(name -> new SideFile("--new", "new entries", name))
                .toList();
        List<SideFile> old = input.files("OLD", "old entries");
        List<SideFile> parameters = Stream.concat(old.stream(), fresh.stream()).toList();
        prepare(Stream.concat(parameters.stream(), SideFile.ofOptions(spec)).toList(), streams);
        Days days = new Days(input.read(streams, old), input.read(streams, fresh));
        Problem problem = solver.read(streams, days.both(), options);
        List<Completion> full = new ArrayList<>();
        for (Known day : List.of(days.before(), days.after())) {
            PartialCorrelation entries = full.isEmpty() ? days.earlier() : day.correlation();
            try {
                full.add(CompletionPlan.of(entries.graph())
                        .withViews(problem.views().among(entries.variables()))
                        .complete(entries.values(), options));
            } catch (ConflictException e) {
                streams.tell("In "
                        + Summary.names(
                                day.sources().stream().map(Known.Source::name).toList()) + ": "
                        + new ConflictReport(e, problem.with(day), true).text());
                return ExitStatus.CONFLICT;
            }
        }
        streams.progress().stage("Finding the causes");
        Diff diff = Diff.of(full.get(0), full.get(1)).withOptions(options);
        DiffOutput answer;
        try {
            answer = new DiffOutput(diff, diff.largestMoves(count));
        } catch (ConvergenceException e) {
            streams.tell(e.getMessage() + "\n--moves 0 still lists the inputs that changed.");
            return ExitStatus.NOT_CONVERGED;
        }
        if (report != null) {
            HtmlReport page = HtmlReport.ofDiff(diff, answer.moves()).withNotes(days.notes(problem.notes()));
            Recipe recipe = new Recipe(spec, parameters, input, solver.damping() > 0);
            Outputs.write(streams, OutputFile.of(report), recipe.addTo(page, streams.fingerprints())::write);
        }
        String units = days.after().covariance() == null ? "" : "These figures are correlations, not covariances.\n";
        streams.print(json ? answer.json().toString() : answer.text() + units);
        return ExitStatus.DONE;
    }

    private void prepare(List<SideFile> files, Streams streams) {
        SideFile.requireOnePipe(files);
        if (report != null) {
            OutputFile page = OutputFile.of(report);
            if (page.isSameAs(OutputFile.of("-")) || files.stream().anyMatch(file -> page.isInput(file.name()))) {
                throw new IllegalArgumentException(
                        "Cannot write " + report + ": it is an input, or takes the answer. Name another file.");
            }
            streams.fingerprints().start();
        }
    }
}
