package org.corrfill.cli.command;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.corrfill.cli.input.HistorySummary;
import org.corrfill.cli.input.InputFiles;
import org.corrfill.cli.input.PriorSource;
import org.corrfill.cli.input.Recipe;
import org.corrfill.cli.input.SideFile;
import org.corrfill.cli.io.Streams;
import org.corrfill.cli.solve.SolverSettings;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.PriorException;
import org.corrfill.completion.SolverOptions;
import org.corrfill.formats.ConflictTrace;
import org.corrfill.formats.HtmlReport;
import org.corrfill.formats.Job;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/**
 * The path from options to an answer. A subcommand fills in the steps that are its own.
 *
 * @param <R> the result of its library call
 */
abstract class SolvingCommand<R> implements Subcommand {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    InputFiles input = new InputFiles.WithValues();

    @Mixin
    SolverSettings solver = new SolverSettings.WithPrior();

    @Override
    public final int run(Streams streams) {
        SolverOptions options = solver.options(streams);
        prepare(streams);
        SideFile.requireOnePipe(files());
        Job job = solver.read(streams, pose(streams).withOptions(options), input);
        streams.progress().stage(stage());
        try {
            render(solve(job), streams);
            return ExitStatus.DONE;
        } catch (ConflictException e) {
            refuse(job.trace(e), streams);
            return ExitStatus.CONFLICT;
        } catch (PriorException e) {
            throw blamed(job).map(source -> source.refusal(e)).orElse(e);
        }
    }

    /** Adds to a page what was read and corrected in a history, and the recipe for its result. */
    final HtmlReport described(HtmlReport page, Job job, Streams streams) {
        HtmlReport noted = job.history()
                .map(HistorySummary::new)
                .map(history -> page.withMoreNotes(history.description()).withCorrections(history.corrections()))
                .orElse(page);
        return new Recipe(spec, parameters(), input).addTo(noted, streams.fingerprints());
    }

    /** The files that are named without an option. */
    List<SideFile> parameters() {
        return input.files("FILE", "known entries");
    }

    /** Every file that is read. */
    final List<SideFile> files() {
        return Stream.concat(parameters().stream(), SideFile.ofOptions(spec)).toList();
    }

    /** Checks the options, before anything is read. */
    void prepare(Streams streams) {}

    /** Reads and checks the known entries and the subcommand's own files. Bounds and any prior follow. */
    Job pose(Streams streams) {
        return Job.of(input.read(streams));
    }

    /** The files that a refused prior comes from. */
    Optional<PriorSource> blamed(Job job) {
        return solver.priorSource(job);
    }

    /** What the progress bar calls the work. */
    abstract String stage();

    /** The one library call. */
    abstract R solve(Job job);

    /** Hands the result to a renderer. */
    abstract void render(R result, Streams streams);

    /** Says what is in conflict, and what to do about it. */
    abstract void refuse(ConflictTrace trace, Streams streams);
}
