package org.corrfill.cli;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.corrfill.cli.KnownInput.Known;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.Repair;
import org.corrfill.completion.RepairResult;
import org.corrfill.completion.SolverOptions;
import org.corrfill.formats.MatrixFormat;
import org.corrfill.formats.OreFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code corrfill complete}. */
@Command(
        name = "complete",
        description = {
            "Fill in the unknown entries and write the full matrix.",
            "Of all valid matrices with the known entries, it is the one with the largest determinant."
                    + " It is written as a labelled square in CSV, and a summary goes to standard error.",
            ""
        },
        footer = {
            "",
            "Examples:",
            "  corrfill complete known.csv -o full.csv",
            "  corrfill complete known.csv --repair nearest --lock calibrated.csv",
            "  corrfill complete simulation.xml -o completed.xml"
        })
final class CompleteCommand implements Subcommand {
    @Mixin
    KnownInput input = new KnownInput();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            description = "Write to this file, not to standard output. On any failure it stays as it was."
                    + " For ORE input, a name that ends in .xml gives the same file with the missing elements added.")
    String output = "-";

    @Mixin
    RepairSettings repairs = new RepairSettings();

    @Mixin
    SolverSettings solver = new SolverSettings();

    @Override
    public int run(Streams streams) {
        SolverOptions options = solver.options();
        if (input.file.file.equals("-") && List.of(repairs.locks).contains("-")) {
            throw new IllegalArgumentException("FILE and --lock cannot both be standard input. Name a file for one.");
        }
        repairs.requireConsistent();
        Known known = input.read(streams);
        OreFile ore = known.table().ore().orElse(null);
        boolean xml = output.toLowerCase(Locale.ROOT).endsWith(".xml");
        if (xml && ore == null) {
            throw new IllegalArgumentException("Cannot write " + output
                    + ": XML output needs an ORE file as input, to add the correlations to. Name a .csv file.");
        }
        Optional<Repair> repair = repairs.repair(streams, ore);
        Completion full;
        String changes = "";
        try {
            if (repair.isPresent()) {
                RepairResult result =
                        repair.get().withOptions(options).apply(known.table().graph(), known.unbounded());
                full = result.completion();
                changes = Summary.repair(result) + "\n";
            } else {
                full = Completion.of(known.correlation(), options);
            }
        } catch (ConflictException e) {
            String advice = repair.isPresent()
                    ? "These entries are all locked. Change or unlock one of them."
                    : ConflictReport.ADVICE;
            streams.tell(new ConflictReport(e, known).text() + "\n" + advice);
            return ExitStatus.CONFLICT;
        }
        if (xml && ore != null) {
            OutputFile.write(output, streams, out -> ore.write(full, out));
        } else {
            write(full.variables(), known.matrix(full), streams);
        }
        streams.tell(Summary.counts(known.table().graph()) + "\n" + changes + Summary.result(full));
        if (ore != null && full.isSingular()) {
            streams.tell("Warning: ORE may reject a singular matrix."
                    + " To avoid that, use --repair nearest --min-eigenvalue 1e-6.");
        }
        return ExitStatus.DONE;
    }

    private void write(List<String> variables, double[][] matrix, Streams streams) {
        OutputFile.write(output, streams, out -> MatrixFormat.CSV.write(variables, matrix, out));
    }
}
