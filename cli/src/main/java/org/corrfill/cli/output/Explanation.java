package org.corrfill.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.corrfill.cli.input.Known;
import org.corrfill.cli.input.Spellings;
import org.corrfill.cli.io.JsonObject;
import org.corrfill.cli.io.Summary;
import org.corrfill.cli.solve.Problem;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.ValidRange;
import org.corrfill.formats.CorrelationTable;
import org.corrfill.graph.CliqueTree;
import org.corrfill.graph.PartialCorrelation;
import org.jspecify.annotations.Nullable;

/** One pair's value, range and links, as text and as JSON. */
public final class Explanation {
    /** Of the ends of a range. */
    private static final double ACCURACY = 1e-6;

    private final Problem problem;
    private final PartialCorrelation known;
    private final String a;
    private final String b;
    private final boolean given;
    private final double value;
    /** Those of the two whose variance is 0. */
    private final List<String> constants;

    private final double lower;
    private final double upper;
    private final boolean inRange;
    private final List<List<String>> links;

    private final Completion.Origin source;

    /** Null if the pair is given or constant. */
    private final @Nullable Completion full;

    /** The prior's own value, if the pair is not given. */
    private final OptionalDouble prior;

    /** What a history says of the pair, as a line and as the first keys of the answer. */
    private final String estimate;

    private final JsonObject answer = new JsonObject();

    /** Throws a {@link ConflictException} if the other entries conflict. */
    public Explanation(Problem problem, String a, String b) {
        this.a = a;
        this.b = b;
        this.problem = problem;
        Known input = problem.known();
        CorrelationTable table = input.table();
        // The views know the variables by the file's names, whereas the answer is for the directions asked.
        String first = Spellings.variable(a, table);
        String second = Spellings.variable(b, table);
        if (first.equals(second)) {
            throw new IllegalArgumentException(a + " and " + b + " are one factor. Name two different ones.");
        }
        boolean inverted = table.sign(a) != table.sign(b);
        estimate = problem.history() == null ? "" : problem.history().explain(first, second, inverted ? -1 : 1, answer);
        PartialCorrelation entries = input.correlation();
        OptionalDouble entry = entries.get(first, second);
        known = Spellings.respelled(entries, table, List.of(a, b));
        given = entry.isPresent();
        constants = Stream.of(first, second).filter(input.constants()::contains).toList();
        if (!constants.isEmpty()) {
            // The other entries may still conflict.
            problem.complete();
            source = given ? Completion.Origin.KNOWN : Completion.Origin.COMPLETED;
            full = null;
            prior = OptionalDouble.empty();
            value = 0;
            lower = 0;
            upper = 0;
            inRange = true;
            links = List.of();
            return;
        }
        double upright;
        if (given) {
            full = null;
            prior = OptionalDouble.empty();
            upright = entry.getAsDouble();
            source = Completion.Origin.KNOWN;
        } else {
            full = problem.complete();
            prior = full.priorFit().stream()
                    .flatMapToDouble(fit -> fit.get(first, second).stream())
                    .map(own -> inverted ? 0 - own : own)
                    .findAny();
            upright = full.get(first, second);
            source = full.origin(first, second);
        }
        ValidRange range = ValidRange.of(entries, first, second, problem.views(), problem.options());
        // Negation would make a zero negative.
        value = inverted ? 0 - upright : upright;
        lower = inverted ? 0 - range.upper() : range.lower();
        upper = inverted ? 0 - range.lower() : range.upper();
        // At an end, the verdict has to be the one that check and complete give.
        boolean atEnd = Math.min(Math.abs(value - lower), Math.abs(value - upper)) <= ACCURACY;
        inRange = !given || (atEnd ? isValid() : range.contains(upright));
        links = !underViews() && known.graph().isChordal()
                ? CliqueTree.of(known.graph()).links(a, b)
                : List.of();
    }

    public JsonObject json() {
        answer.put("value", value)
                .put("known", given)
                .put("lower", lower)
                .put("upper", upper)
                .put("inRange", inRange);
        prior.ifPresent(own -> answer.put("prior", own));
        if (underViews()) {
            return answer.put("source", given ? "given" : source.name().toLowerCase(Locale.ROOT));
        }
        return known.graph().isChordal() ? answer.put("links", links) : answer;
    }

    /** Whole lines. */
    public String text() {
        if (!constants.isEmpty()) {
            return pair(a, b) + " = 0, and can be nothing else: " + Summary.constants(constants.subList(0, 1)) + ".\n";
        }
        return pair(a, b) + " = " + Summary.number(value, 10) + (given ? ", as given.\n" : ", by completion.\n")
                + "The other known entries" + (problem.bounds() == null ? "" : " and the bounds") + " allow "
                + end(lower) + " to " + end(upper) + ".\n"
                + (inRange
                        ? ""
                        : "The given value is outside this range, so no valid matrix has all the entries"
                                + (problem.bounds() == null ? ".\n" : " within the bounds.\n"))
                + (given ? "" : origin()) + estimate;
    }

    /** Then links tell nothing. */
    private boolean underViews() {
        return problem.hasViews() || (full != null && full.isAtFloor());
    }

    private String origin() {
        if (full != null && underViews()) {
            String cause = switch (source) {
                case BOUND -> "It is held at a bound.\n";
                case PRIOR -> "It follows the prior, as far as the other entries let it.\n";
                case KNOWN, COMPLETED -> problem.hasViews() ? "No links are shown with a prior or bounds.\n" : "";
            };
            return cause
                    + (prior.isEmpty() ? "" : "The prior has " + Summary.number(prior.getAsDouble(), 10) + ".\n")
                    + (full.isAtFloor()
                            ? "The matrix lies on its floor, which has a say in every unknown entry.\n"
                            : "")
                    + Departures.of(full, problem, 0).text();
        }
        if (!known.graph().isChordal()) {
            return "The pattern is not chordal, so no links are shown.\n";
        }
        if (links.isEmpty()) {
            return "No chain of known pairs links " + a + " and " + b + ", so they are uncorrelated.\n";
        }
        String through = links.stream()
                .map(link -> link.size() == 1 ? link.get(0) : "{" + String.join(", ", link) + "}")
                .collect(Collectors.joining(", then "));
        return a + " is linked to " + b + " through " + through + ".\n"
                + (links.stream().allMatch(link -> link.size() == 1) ? product() : "");
    }

    private String product() {
        List<String> chain = new ArrayList<>(List.of(a));
        links.forEach(chain::addAll);
        chain.add(b);
        StringBuilder pairs = new StringBuilder();
        StringJoiner numbers = new StringJoiner(" * ");
        for (int i = 1; i < chain.size(); i++) {
            pairs.append(pair(chain.get(i - 1), chain.get(i)));
            numbers.add(Summary.number(known.get(chain.get(i - 1), chain.get(i)).orElseThrow(), 10));
        }
        return pair(a, b) + " = " + pairs + " = " + numbers + "\n";
    }

    private boolean isValid() {
        try {
            problem.complete();
            return true;
        } catch (ConflictException e) {
            return false;
        }
    }

    /** Six decimals, so that an end of 0 does not show its rounding. */
    private static String end(double value) {
        return Summary.number(Math.rint(value * 1e6) / 1e6, 7);
    }

    private static String pair(String first, String second) {
        return "(" + first + "," + second + ")";
    }
}
