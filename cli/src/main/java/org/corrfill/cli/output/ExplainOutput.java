package org.corrfill.cli.output;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.corrfill.cli.input.HistorySummary;
import org.corrfill.cli.io.Json;
import org.corrfill.cli.io.Summary;
import org.corrfill.cli.solve.Job;
import org.corrfill.completion.Completion;
import org.corrfill.completion.Coverage;
import org.corrfill.completion.Estimate;
import org.corrfill.formats.PairExplanation;
import org.jspecify.annotations.Nullable;

/** The answer of {@code explain} for two names as they were typed. */
public record ExplainOutput(String a, String b, PairExplanation found, Job job) {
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
        Estimate history =
                job.history() == null || lacked(job.history().estimate()).isPresent()
                        ? null
                        : job.history().estimate();
        return Json.of(new PairJson(
                history == null ? null : count(history),
                history == null ? null : orNull(found.estimateIn(history)),
                history == null ? null : orNull(standardError(history)),
                found.value(),
                isGiven(),
                found.range().lower(),
                found.range().upper(),
                found.inRange(),
                orNull(found.prior()),
                !underViews() ? null : isGiven() ? "given" : Summary.word(found.origin()),
                !underViews() && job.known().graph().isChordal() ? found.links() : null));
    }

    /** Whole lines. */
    public String text() {
        if (!found.constants().isEmpty()) {
            return pair(a, b) + " = 0, and can be nothing else: "
                    + Summary.constants(found.constants().subList(0, 1)) + ".\n";
        }
        return pair(a, b) + " = " + Summary.number(found.value(), 10)
                + (isGiven() ? ", as given.\n" : ", by completion.\n")
                + "The other known entries" + (job.bounds() == null ? "" : " and the bounds") + " allow "
                + end(found.range().lower()) + " to " + end(found.range().upper()) + ".\n"
                + (found.inRange()
                        ? ""
                        : "The given value is outside this range, so no valid matrix has all the entries"
                                + (job.bounds() == null ? ".\n" : " within the bounds.\n"))
                + found.completion()
                        .map(full -> underViews() ? views(full) : links())
                        .orElse("")
                + (job.history() == null ? "" : history(job.history()));
    }

    private boolean isGiven() {
        return found.origin() == Completion.Origin.KNOWN;
    }

    /** Then links tell nothing. */
    private boolean underViews() {
        return job.hasViews()
                || found.completion().filter(Completion::isAtFloor).isPresent();
    }

    private String views(Completion full) {
        String cause = switch (found.origin()) {
            case BOUND -> "It is held at a bound.\n";
            case PRIOR -> "It follows the prior, as far as the other entries let it.\n";
            case KNOWN, COMPLETED -> job.hasViews() ? "No links are shown with a prior or bounds.\n" : "";
        };
        OptionalDouble prior = found.prior();
        return cause
                + (prior.isEmpty() ? "" : "The prior has " + Summary.number(prior.getAsDouble(), 10) + ".\n")
                + (full.isAtFloor() ? "The matrix lies on its floor, which has a say in every unknown entry.\n" : "")
                + Departures.of(full, job, 0).text();
    }

    private String links() {
        if (!job.known().graph().isChordal()) {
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
        String numbers = found.chain().stream().map(r -> Summary.number(r, 10)).collect(Collectors.joining(" * "));
        return pair(a, b) + " = " + pairs + " = " + numbers + "\n";
    }

    private String history(HistorySummary summary) {
        Estimate history = summary.estimate();
        Optional<String> lacked = lacked(history);
        if (lacked.isPresent()) {
            return "The history lacks " + lacked.get() + ".\n";
        }
        OptionalDouble value = found.estimateIn(history);
        if (value.isEmpty()) {
            return "The history has no estimate: "
                    + summary.cause(Coverage.of(history).blank(place(history, 0), place(history, 1))) + "\n";
        }
        return "The history's estimate is " + Summary.decimals(value.getAsDouble()) + ", from " + count(history)
                + " independent changes, with a standard error of "
                + Summary.decimals(standardError(history).orElseThrow()) + ".\n";
    }

    private Optional<String> lacked(Estimate history) {
        return found.variables().stream()
                .filter(name -> !history.correlations().graph().contains(name))
                .findFirst();
    }

    private int place(Estimate history, int side) {
        return history.correlations().graph().indexOf(found.variables().get(side));
    }

    private int count(Estimate history) {
        return history.overlap(place(history, 0), place(history, 1));
    }

    private OptionalDouble standardError(Estimate history) {
        return history.standardError(found.variables().get(0), found.variables().get(1));
    }

    private static @Nullable Double orNull(OptionalDouble value) {
        return value.isPresent() ? value.getAsDouble() : null;
    }

    /** Six decimals, so that an end of 0 does not show its rounding. */
    private static String end(double value) {
        return Summary.number(Math.rint(value * 1e6) / 1e6, 7);
    }

    private static String pair(String first, String second) {
        return "(" + first + "," + second + ")";
    }
}
