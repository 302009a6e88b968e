package org.corrfill.cli.command;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.corrfill.cli.input.LockOption;
import org.corrfill.cli.input.SideFile;
import org.corrfill.cli.io.Streams;
import org.corrfill.cli.io.Summary;
import org.corrfill.cli.output.Departures;
import org.corrfill.cli.output.OutputSettings;
import org.corrfill.cli.output.Verdict;
import org.corrfill.cli.solve.DigitsOption;
import org.corrfill.cli.solve.Job;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.RepairResult;
import org.corrfill.formats.ConflictTrace;
import org.corrfill.formats.HtmlReport;
import org.corrfill.formats.InputTables;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;

/** The end of the path for a subcommand that writes a full matrix, with its report and summary. */
abstract class MatrixCommand extends SolvingCommand {
    @Mixin
    OutputSettings output = new OutputSettings();

    @Mixin
    DigitsOption digits = new DigitsOption();

    @Mixin
    LockOption locks = new LockOption();

    /**
     * A matrix that is ready to be written.
     *
     * @param known the entries that it was given, in the units of the input
     * @param summary the first lines of the summary
     * @param remedy for a singular matrix, which ORE may reject
     */
    record Result(
            InputTables known,
            Completion full,
            @Nullable RepairResult repaired,
            String summary,
            Supplier<HtmlReport> page,
            String remedy) {}

    abstract Result result(Job job, Streams streams);

    /** How many departures from a prior follow the first lines of the summary. */
    int listedDepartures() {
        return Summary.LISTED;
    }

    /** Whether OUT may be this file. */
    abstract boolean mayReplace(SideFile file);

    @Override
    void prepare(Streams streams) {
        digits.requireConsistent();
        if (output.isCholesky() && !digits.note().isEmpty()) {
            throw new IllegalArgumentException(
                    "A rounded Cholesky factor would not give the known entries. Leave out --digits.");
        }
        output.prepare(streams, files(), file -> mayReplace(file) && !output.isCholesky());
    }

    @Override
    void accept(InputTables known, Streams streams) {
        output.requireFit(known);
        for (int k = 0; k < known.sources().size(); k++) {
            output.requireNoLoss(parameters().get(k), known.sources().get(k).table());
        }
    }

    @Override
    final int solve(Job job, Streams streams) {
        InputTables known = job.known();
        Result result = result(job, streams);
        Completion full = result.full();
        RepairResult repaired = result.repaired();
        Departures departures = Departures.of(full, job, listedDepartures());
        String verdict = new Verdict(full, known)
                .text(repaired != null && repaired.distance() > 0, digits.note().isEmpty());
        output.write(streams, result.known(), full, repaired == null ? List.of() : repaired.moves(), () -> {
            HtmlReport page = result.page().get();
            List<String> notes = new ArrayList<>(job.notes());
            departures.mending().lines().forEach(notes::add);
            digits.note().lines().forEach(notes::add);
            return described(
                    result.known().covariance().map(page::withCovariance).orElse(page), notes, known, streams);
        });
        streams.tell(result.summary() + job.boundsSummary(full) + departures.text() + verdict);
        if (!known.oreSources().isEmpty() && full.isSingular()) {
            streams.tell("Warning: ORE may reject a singular matrix. To avoid that, " + result.remedy() + ".");
        }
        return ExitStatus.DONE;
    }

    /** Writes any report on a conflict. With a note that says why, it leaves out the rest of the input. */
    final void report(
            ConflictException conflict, @Nullable String alone, InputTables known, boolean ofInput, Streams streams) {
        output.writeReport(streams, () -> {
            Map<Integer, String> files = new HashMap<>();
            if (ofInput) {
                ConflictTrace.of(conflict, known)
                        .files()
                        .forEach((pair, names) -> files.put(pair, String.join(", ", names)));
            }
            HtmlReport page = HtmlReport.of(alone == null ? known.correlation() : conflict.entries(), conflict, files);
            return described(page, Stream.ofNullable(alone).toList(), known, streams);
        });
    }

    /** Adds to a page the recipe for its result, the notes on how the input was read, and a title. */
    private HtmlReport described(HtmlReport page, List<String> notes, InputTables known, Streams streams) {
        return input.titled(withRecipe(page, streams).withNotes(Summary.notes(known, notes)));
    }
}
