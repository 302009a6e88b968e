package org.corrfill.cli.command;

import java.util.Objects;
import org.corrfill.cli.input.LockOption;
import org.corrfill.cli.input.SideFile;
import org.corrfill.cli.io.Streams;
import org.corrfill.cli.output.ConflictOutput;
import org.corrfill.cli.output.RiskOutput;
import org.corrfill.cli.output.TableOutput;
import org.corrfill.cli.solve.DigitsOption;
import org.corrfill.cli.solve.RepairSettings;
import org.corrfill.formats.ConflictTrace;
import org.corrfill.formats.Job;
import org.corrfill.formats.RiskResult;
import org.corrfill.formats.SensitivityFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code corrfill risk}. */
@Command(
        name = "risk",
        description = {
            "Turn a price's sensitivities to all entries into its risk to each given pair and to the history.",
            "Each is what bumping that input and running complete with the same options would give.",
            ""
        },
        footer = {"", "Example:", "  corrfill risk known.csv --history prices.csv --sensitivities cega.csv -o risks.csv"
        })
final class RiskCommand extends SolvingCommand<RiskResult> {
    @Option(
            names = "--sensitivities",
            paramLabel = "F",
            required = true,
            description = "The price's derivative for each pair, once, as a square or a list of pairs.")
    @Nullable
    SideFile sensitivities;

    @Option(names = "--json", description = "Answer in JSON, with the keys risks, buckets and withoutDerivative.")
    boolean json;

    @Mixin
    RepairSettings repairs = new RepairSettings();

    @Mixin
    LockOption locks = new LockOption();

    @Mixin
    DigitsOption digits = new DigitsOption();

    @Mixin
    TableOutput output = new TableOutput("risks");

    private @Nullable SensitivityFile price;

    @Override
    void prepare(Streams streams) {
        repairs.requireConsistent(locks.isSet());
        digits.requireConsistent();
        output.prepare(files());
    }

    @Override
    Job pose(Streams streams) {
        Job job = repairs.read(streams, locks.read(streams, super.pose(streams), (file, table) -> {}), false);
        price = Objects.requireNonNull(sensitivities).sensitivities(streams, job.input());
        if (digits.isSet()) {
            streams.tell("The risks are those of the matrix before it is rounded.");
        }
        return job;
    }

    @Override
    String stage() {
        return "Finding the risks";
    }

    @Override
    RiskResult solve(Job job) {
        return job.risk(Objects.requireNonNull(price));
    }

    @Override
    void render(RiskResult result, Streams streams) {
        if (output.isFile()) {
            output.write(
                    streams, out -> output.format().writeRisks(result.risk().inputs(), out));
        }
        RiskOutput answer = new RiskOutput(result);
        streams.print(json ? answer.json() : answer.text());
    }

    @Override
    void refuse(ConflictTrace trace, Streams streams) {
        ConflictOutput conflict = new ConflictOutput(trace);
        streams.tell(
                conflict.text() + "\n" + conflict.completeAdvice(locks.isSet(), repairs.isSet(), repairs.keepsSigns()));
    }
}
