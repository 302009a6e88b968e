package org.corrfill.cli.command;

import java.util.List;
import java.util.stream.Stream;
import org.corrfill.cli.input.InputFiles;
import org.corrfill.cli.input.Recipe;
import org.corrfill.cli.input.SideFile;
import org.corrfill.cli.io.Streams;
import org.corrfill.cli.solve.Job;
import org.corrfill.cli.solve.SolverSettings;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.PriorException;
import org.corrfill.completion.SolverOptions;
import org.corrfill.formats.HtmlReport;
import org.corrfill.formats.InputTables;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The path from options to an answer. A subcommand fills in the steps that are its own. */
abstract class SolvingCommand implements Subcommand {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    InputFiles input = new InputFiles.WithValues();

    @Mixin
    SolverSettings solver = new SolverSettings.WithPrior();

    private List<String> corrections = List.of();

    @Override
    public final int run(Streams streams) {
        SolverOptions options = solver.options(streams);
        prepare(streams);
        SideFile.requireOnePipe(files());
        InputTables known = read(streams);
        accept(known, streams);
        Job job = solver.read(streams, known, input, options);
        corrections = job.history() == null ? List.of() : job.history().corrections();
        try {
            return solve(job, streams);
        } catch (ConflictException e) {
            refuse(e, job, streams);
            return ExitStatus.CONFLICT;
        } catch (PriorException e) {
            throw job.prior() == null ? e : job.prior().refusal(e);
        }
    }

    /** Adds to a page what was corrected in a history, and the recipe for its result. */
    final HtmlReport withRecipe(HtmlReport page, Streams streams) {
        return new Recipe(spec, parameters(), input, solver.damping() > 0)
                .addTo(page.withCorrections(corrections), streams.fingerprints());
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

    /** The entries that bounds, a prior and a history are matched to. */
    InputTables read(Streams streams) {
        return input.read(streams);
    }

    /** Checks the known entries, and reads the subcommand's own files. */
    void accept(InputTables known, Streams streams) {}

    /** Writes the answer, and returns the exit status. */
    abstract int solve(Job job, Streams streams);

    /** Says what is in conflict, and what to do about it. */
    abstract void refuse(ConflictException conflict, Job job, Streams streams);
}
