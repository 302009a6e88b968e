package org.corrfill.cli.output;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.corrfill.cli.input.HistorySummary;
import org.corrfill.cli.io.Json;
import org.corrfill.cli.io.Summary;
import org.corrfill.completion.Completion;
import org.corrfill.formats.FigureText;
import org.corrfill.formats.HistoryResult;
import org.corrfill.formats.Job;
import org.corrfill.formats.MatrixResult;
import org.corrfill.formats.PairExplanation;
import org.jspecify.annotations.Nullable;

/** The answer of {@code explain} for two names as they were typed. */
public record ExplainOutput(String a, String b, PairExplanation found) {
    record PairJson(
            @Nullable Integer count,
            @Nullable Double estimate,
            @Nullable Double standardError,
            double value,
            boolean known,
            double lower,
            double upper,
            boolean inRange,
            @Nullable Double prior,
            @Nullable String source,
            @Nullable List<List<String>> links) {}

    public String json() {
        Optional<PairExplanation.Evidence> history = found.evidence();
        return Json.of(new PairJson(
                history.map(PairExplanation.Evidence::count).orElse(null),
                history.map(one -> orNull(one.correlation())).orElse(null),
                history.map(one -> orNull(one.standardError())).orElse(null),
                found.value(),
                isGiven(),
                found.range().lower(),
                found.range().upper(),
                found.inRange(),
                orNull(found.prior()),
                !underViews() ? null : isGiven() ? "given" : Summary.word(found.origin()),
                !underViews() && found.job().input().graph().isChordal() ? found.links() : null));
    }

    /** Whole lines. */
    public String text() {
        if (!found.constants().isEmpty()) {
            return pair(a, b) + " = 0, and can be nothing else: "
                    + Summary.constants(found.constants().subList(0, 1)) + ".\n";
        }
        return pair(a, b) + " = " + Summary.number(found.value())
                + (isGiven() ? ", as given.\n" : ", by completion.\n")
                + "The other known entries" + (found.job().bounds().isEmpty() ? "" : " and the bounds") + " allow "
                + end(found.range().lower()) + " to " + end(found.range().upper()) + ".\n"
                + (found.inRange()
                        ? ""
                        : "The given value is outside this range, so no valid matrix has all the entries"
                                + (found.job().bounds().isEmpty() ? ".\n" : " within the bounds.\n"))
                + found.matrix()
                        .map(full -> underViews() ? views(full) : links())
                        .orElse("")
                + found.job().history().map(this::history).orElse("");
    }

    private boolean isGiven() {
        return found.origin() == Completion.Origin.KNOWN;
    }

    /** Then links tell nothing. */
    private boolean underViews() {
        return hasViews()
                || found.matrix().filter(full -> full.completion().isAtFloor()).isPresent();
    }

    private boolean hasViews() {
        Job job = found.job();
        return job.prior().isPresent()
                || job.history().isPresent()
                || job.bounds().isPresent();
    }

    private String views(MatrixResult full) {
        String cause = switch (found.origin()) {
            case BOUND -> "It is held at a bound.\n";
            case PRIOR -> "It follows the prior, as far as the other entries let it.\n";
            case KNOWN, COMPLETED -> hasViews() ? "No links are shown with a prior or bounds.\n" : "";
        };
        OptionalDouble prior = found.prior();
        return cause
                + (prior.isEmpty() ? "" : "The prior has " + Summary.number(prior.getAsDouble()) + ".\n")
                + (full.completion().isAtFloor()
                        ? "The matrix lies on its floor, which has a say in every unknown entry.\n"
                        : "")
                + new MatrixSummary(full).mending(0);
    }

    private String links() {
        if (!found.job().input().graph().isChordal()) {
            return "The pattern is not chordal, so no links are shown.\n";
        }
        if (found.links().isEmpty()) {
            return "No chain of known pairs links " + a + " and " + b + ", so they are uncorrelated.\n";
        }
        String through = found.links().stream()
                .map(link -> link.size() == 1 ? link.get(0) : "{" + String.join(", ", link) + "}")
                .collect(Collectors.joining(", then "));
        return a + " is linked to " + b + " through " + through + ".\n"
                + (found.chain().isEmpty() ? "" : product());
    }

    private String product() {
        String pairs = found.links().stream()
                .map(link -> link.get(0) + ")(" + link.get(0) + ",")
                .collect(Collectors.joining("", "(" + a + ",", b + ")"));
        String numbers = found.chain().stream().map(Summary::number).collect(Collectors.joining(" * "));
        return pair(a, b) + " = " + pairs + " = " + numbers + "\n";
    }

    private String history(HistoryResult history) {
        PairExplanation.Evidence evidence = found.evidence().orElse(null);
        if (evidence == null) {
            return "The history lacks " + found.withoutHistory().get(0) + ".\n";
        }
        return evidence.blank()
                .map(blank -> "The history has no estimate: " + new HistorySummary(history).cause(blank) + "\n")
                .orElseGet(() -> "The history's estimate is "
                        + Summary.number(evidence.correlation().orElseThrow()) + ", from " + evidence.count()
                        + " independent changes, with a standard error of "
                        + Summary.number(evidence.standardError().orElseThrow()) + ".\n");
    }

    private static @Nullable Double orNull(OptionalDouble value) {
        return value.isPresent() ? value.getAsDouble() : null;
    }

    /** An end of the range, without the error of its search. */
    private String end(double value) {
        double width = found.range().upper() - found.range().lower();
        return FigureText.of(Math.rint(value * 1e6) / 1e6, width);
    }

    private static String pair(String first, String second) {
        return "(" + first + "," + second + ")";
    }
}
