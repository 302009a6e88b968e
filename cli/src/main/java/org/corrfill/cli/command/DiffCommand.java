package org.corrfill.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.corrfill.cli.input.Recorded;
import org.corrfill.cli.input.SideFile;
import org.corrfill.cli.io.OutputFile;
import org.corrfill.cli.io.Outputs;
import org.corrfill.cli.io.Streams;
import org.corrfill.cli.io.Summary;
import org.corrfill.cli.output.ConflictOutput;
import org.corrfill.cli.output.DiffOutput;
import org.corrfill.cli.output.OutputSettings;
import org.corrfill.cli.solve.Job;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.ConvergenceException;
import org.corrfill.completion.Diff;
import org.corrfill.formats.HtmlReport;
import org.corrfill.formats.InputTables;
import org.corrfill.formats.TwoDays;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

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
final class DiffCommand extends SolvingCommand {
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

    @Option(names = "--json", description = "Answer in JSON, with the key moves: each has a, b, from, to and causes.")
    boolean json;

    private @Nullable TwoDays days;

    /** The day that is being completed. */
    private @Nullable InputTables day;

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
    InputTables read(Streams streams) {
        InputTables before = input.read(streams, oldFiles());
        InputTables after = input.read(streams, newFiles());
        days = oldFiles().get(0).checked(() -> new TwoDays(before, after));
        return days.both();
    }

    @Override
    int solve(Job job, Streams streams) {
        TwoDays both = Objects.requireNonNull(days);
        day = both.before();
        Completion earlier = both.completeBefore(job.views(), job.options());
        day = both.after();
        Diff diff =
                Diff.of(earlier, both.completeAfter(job.views(), job.options())).withOptions(job.options());
        streams.progress().stage("Finding the causes");
        DiffOutput answer;
        try {
            answer = new DiffOutput(diff, diff.largestMoves(count));
        } catch (ConvergenceException e) {
            streams.tell(e.getMessage() + "\n--moves 0 still lists the inputs that changed.");
            return ExitStatus.NOT_CONVERGED;
        }
        if (report != null) {
            List<String> notes = Summary.notes(both.before(), Summary.notes(both.after(), job.notes()));
            HtmlReport page = HtmlReport.ofDiff(diff, answer.moves())
                    .withNotes(notes.stream().distinct().toList());
            Outputs.write(streams, OutputFile.of(report), withRecipe(page, streams)::write);
        }
        streams.print(json ? answer.json() : answer.text() + Summary.units(both.after()));
        return ExitStatus.DONE;
    }

    @Override
    void refuse(ConflictException e, Job job, Streams streams) {
        InputTables failed = Objects.requireNonNull(day);
        List<String> files =
                failed.sources().stream().map(InputTables.Source::name).toList();
        streams.tell("In " + Summary.names(files) + ": " + new ConflictOutput(e, job.with(failed), true).text());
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
