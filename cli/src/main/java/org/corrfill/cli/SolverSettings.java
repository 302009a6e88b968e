package org.corrfill.cli;

import org.corrfill.completion.SolverOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a subcommand that may iterate. */
final class SolverSettings {
    @Option(
            names = "--tolerance",
            paramLabel = "X",
            description = "The residual that an iteration must reach."
                    + " The default is 1e-10, or the least that rounding allows.")
    @Nullable
    Double tolerance;

    @Option(
            names = "--max-iterations",
            paramLabel = "N",
            description = "Give up after so many iterations on one piece of the pattern.")
    @Nullable
    Integer maxIterations;

    void describe(Recipe recipe) {
        recipe.value("Tolerance", "--tolerance", tolerance, "1e-10, or the least that rounding allows");
        recipe.value("Iteration limit", "--max-iterations", maxIterations, "each solver's own");
    }

    SolverOptions options(Streams streams) {
        SolverOptions options = SolverOptions.defaults().withProgress(streams.progress()::iteration);
        options = tolerance == null ? options : options.withTolerance(tolerance);
        return maxIterations == null ? options : options.withIterationLimit(maxIterations);
    }
}
