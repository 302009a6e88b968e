package org.corrfill.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.corrfill.cli.input.Recorded;
import org.corrfill.cli.input.SideFile;
import org.corrfill.cli.io.CommandException;
import org.corrfill.cli.io.OutputFile;
import org.corrfill.cli.io.Outputs;
import org.corrfill.cli.io.Streams;
import org.corrfill.cli.io.Summary;
import org.corrfill.cli.output.ConflictOutput;
import org.corrfill.cli.output.DiffOutput;
import org.corrfill.cli.output.OutputSettings;
import org.corrfill.cli.solve.SolverSettings;
import org.corrfill.completion.ConvergenceException;
import org.corrfill.formats.ConflictTrace;
import org.corrfill.formats.DiffResult;
import org.corrfill.formats.HtmlReport;
import org.corrfill.formats.InputTables;
import org.corrfill.formats.Job;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code corrfill diff}. */
@Command(
        name = "diff",
        customSynopsis = {"corrfill diff [OPTIONS] OLD NEW", "       corrfill diff [OPTIONS] OLD... --new NEW..."},
        description = {
            "Show the largest moves between two days' completions, and their causes.",
            "A prior, a history, bounds and a floor apply to both days. With --old-to, the market moves too.",
            ""
        },
        footer = {
            "",
            "Examples:",
            "  corrfill diff monday.csv tuesday.csv",
            "  corrfill diff monday.csv tuesday.csv --history prices.csv --old-to 2026-06-29"
        })
final class DiffCommand extends SolvingCommand<DiffResult> {
    @Option(
            names = "--new",
            arity = "1..*",
            paramLabel = "NEW",
            description = "The new day, if either has several files.")
    List<String> later = new ArrayList<>();

    @Recorded(as = "Moves listed", byDefault = "10", place = 100)
    @Option(names = "--moves", paramLabel = "N", description = "How many moves to list. The default is 10.")
    int count = Summary.LISTED;

    @Option(names = "--report", paramLabel = "OUT.html", description = "Also write a page that shows the causes.")
    @Nullable
    String report;

    @Option(
            names = "--json",
            description = "Answer in JSON, with the keys largest, rootMeanSquare and moves, each with its causes.")
    boolean json;

    DiffCommand() {
        solver = new SolverSettings.WithTwoHistories();
    }

    @Override
    List<SideFile> parameters() {
        return Stream.concat(oldFiles().stream(), newFiles().stream()).toList();
    }

    @Override
    void prepare(Streams streams) {
        if (later.isEmpty() && oldFiles().size() != 2) {
            throw new IllegalArgumentException("Give the two files OLD NEW, or else OLD... --new NEW...");
        }
        if (count < 0) {
            throw new IllegalArgumentException("--moves must be at least 0, but is " + count + ".");
        }
        later = later.isEmpty() ? List.of(input.takeLast()) : later;
        OutputSettings.prepareOthers(streams, "-", files(), report);
    }

    @Override
    Job pose(Streams streams) {
        InputTables before = input.read(streams, oldFiles());
        InputTables after = input.read(streams, newFiles());
        return oldFiles().get(0).checked(() -> Job.of(before, after));
    }

    @Override
    String stage() {
        return "Finding the causes";
    }

    @Override
    DiffResult solve(Job job) {
        try {
            return job.diff(count);
        } catch (ConvergenceException e) {
            throw count == 0
                    ? e
                    : CommandException.advising(
                            e, "--moves 0 seeks no causes, and still lists the inputs that changed.");
        }
    }

    @Override
    void render(DiffResult result, Streams streams) {
        if (report != null) {
            Outputs.write(
                    streams, OutputFile.of(report), described(HtmlReport.of(result), result.job(), streams)::write);
        }
        DiffOutput answer = new DiffOutput(result.diff(), result.moves());
        streams.print(
                json
                        ? answer.json()
                        : answer.text() + Summary.units(result.job().input()));
    }

    @Override
    void refuse(ConflictTrace trace, Streams streams) {
        List<String> files = trace.input().orElse(trace.job().input()).sources().stream()
                .map(InputTables.Source::name)
                .toList();
        streams.tell("In " + Summary.names(files) + ": " + new ConflictOutput(trace).text());
    }

    private List<SideFile> oldFiles() {
        return input.files("OLD", "old entries");
    }

    private List<SideFile> newFiles() {
        return later.stream()
                .map(name -> new SideFile("--new", "new entries", name))
                .toList();
    }
}
