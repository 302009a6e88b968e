package org.corrfill.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.corrfill.cli.KnownInput.Known;
import org.corrfill.completion.Completion;
import org.corrfill.completion.CompletionPlan;
import org.corrfill.completion.SolverOptions;
import org.corrfill.completion.Views;
import org.corrfill.graph.PartialCorrelation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that tell what is known besides the entries: a prior and bounds. */
final class ViewSettings {
    @Option(
            names = "--prior",
            paramLabel = "FILE",
            description = "Complete as near as possible to this matrix, such as a historical one."
                    + " It is matched by name, and only its correlations count.")
    @Nullable
    String prior;

    @Mixin
    BoundsOption bounds = new BoundsOption();

    List<SideFile> files() {
        return Stream.concat(priorFile(), bounds.files()).toList();
    }

    void describe(Recipe recipe) {
        recipe.files("Bounds", bounds.files());
        recipe.files("Prior", priorFile());
    }

    Given read(Streams streams, Known known, SolverOptions options) {
        Bounds limits = bounds.read(streams, known);
        List<String> notes = new ArrayList<>();
        Views views = priorFile()
                .findFirst()
                .map(file -> limits.views().withPrior(new Prior(file, known, notes).read(streams, options)))
                .orElse(limits.views());
        notes.forEach(streams::tell);
        return new Given(views, limits, prior != null, notes);
    }

    private Stream<SideFile> priorFile() {
        return SideFile.of("--prior", "prior", prior);
    }

    /** The prior and the bounds together, with the notes on how the prior was matched. */
    record Given(Views views, Bounds bounds, boolean hasPrior, List<String> notes) {
        boolean isEmpty() {
            return !hasPrior && bounds.file() == null;
        }

        Completion complete(PartialCorrelation known, SolverOptions options) {
            return CompletionPlan.of(known.graph()).withViews(views).complete(known.values(), options);
        }
    }
}
