package org.corrfill.cli.command;

import java.util.LinkedHashMap;
import java.util.Map;
import org.corrfill.cli.io.Streams;

/** A subcommand whose options picocli has filled in. */
public interface Subcommand {
    /** Returns the exit status, or throws something for {@link ExitStatus#report}. */
    int run(Streams streams);

    /** A new one of each, by name and in the order of the help. */
    static Map<String, Subcommand> all() {
        Map<String, Subcommand> subcommands = new LinkedHashMap<>();
        subcommands.put("complete", new CompleteCommand());
        subcommands.put("check", new CheckCommand());
        subcommands.put("explain", new ExplainCommand());
        subcommands.put("estimate", new EstimateCommand());
        subcommands.put("stress", new StressCommand());
        subcommands.put("risk", new RiskCommand());
        subcommands.put("extremes", new ExtremesCommand());
        subcommands.put("diff", new DiffCommand());
        subcommands.put("graph", new GraphCommand());
        subcommands.put("factors", new FactorsCommand());
        subcommands.put("sample", new SampleCommand());
        return subcommands;
    }
}
