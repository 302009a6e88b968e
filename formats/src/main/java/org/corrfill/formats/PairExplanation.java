package org.corrfill.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.Coverage;
import org.corrfill.completion.SolverOptions;
import org.corrfill.completion.ValidRange;
import org.corrfill.completion.Views;
import org.corrfill.graph.CliqueTree;
import org.corrfill.graph.PartialCorrelation;

/**
 * One correlation, its valid range and where it comes from. Every figure is for the directions that were asked, so
 * naming the inverse of an exchange rate turns its sign. Immutable and thread-safe.
 *
 * @param job what was asked
 * @param variables the input's names for the two
 * @param sign -1 if exactly one of them was asked for as its inverse, and otherwise 1
 * @param constants those of the two whose variance is 0, which makes the value and its range 0
 * @param value the given or completed correlation
 * @param origin what decided it
 * @param range what the other known entries and the bounds allow
 * @param inRange false only for a given value that conflicts
 * @param links the pattern's {@linkplain CliqueTree#links links} between the two, or none if it is not chordal
 * @param chain if each link is one variable, the known correlations along them. Without views or a floor, the value is
 *     their product.
 * @param matrix the full matrix under the input's names, unless the pair is given or has a constant
 */
public record PairExplanation(
        Job job,
        List<String> variables,
        int sign,
        List<String> constants,
        double value,
        Completion.Origin origin,
        ValidRange range,
        boolean inRange,
        List<List<String>> links,
        List<Double> chain,
        Optional<MatrixResult> matrix) {
    /** Of the ends of a range. */
    private static final double ACCURACY = 1e-6;

    /**
     * What a history says of the pair, before any mending.
     *
     * @param count its independent changes
     * @param correlation the estimate, unless the pair is blank
     * @param standardError that of the estimate
     * @param blank why there is none
     */
    public record Evidence(
            int count, OptionalDouble correlation, OptionalDouble standardError, Optional<Coverage.Blank> blank) {}

    static PairExplanation of(Job job, String a, String b) {
        InputTables input = job.input();
        Views views = job.views();
        SolverOptions options = job.options();
        Stream.of(a, b).forEach(name -> requireCase(name, input));
        CorrelationTable table = input.table();
        List<String> names = Matching.variables(List.of(a, b), table);
        String first = names.get(0);
        String second = names.get(1);
        if (first.equals(second)) {
            throw new IllegalArgumentException(a + " and " + b + " are one factor. Name two different ones.");
        }
        int sign = table.sign(a) * table.sign(b);
        PartialCorrelation entries = input.correlation();
        OptionalDouble given = entries.get(first, second);
        List<String> constants =
                names.stream().filter(input.constants()::contains).toList();
        if (!constants.isEmpty()) {
            // The other entries may still conflict.
            Completion.of(entries, views, options);
            Completion.Origin origin = given.isPresent() ? Completion.Origin.KNOWN : Completion.Origin.COMPLETED;
            return new PairExplanation(
                    job,
                    names,
                    sign,
                    constants,
                    0,
                    origin,
                    new ValidRange(0, 0),
                    true,
                    List.of(),
                    List.of(),
                    Optional.empty());
        }
        Optional<MatrixResult> full = given.isPresent() ? Optional.empty() : Optional.of(job.complete());
        double value = given.orElseGet(() -> full.orElseThrow().completion().get(first, second));
        ValidRange range = ValidRange.of(entries, first, second, views, options);
        // At an end, the verdict has to be the one that a completion gives.
        boolean atEnd = Math.min(Math.abs(value - range.lower()), Math.abs(value - range.upper())) <= ACCURACY;
        PartialCorrelation asked = Matching.respelled(entries, table, List.of(a, b));
        List<List<String>> links =
                asked.graph().isChordal() ? CliqueTree.of(asked.graph()).links(a, b) : List.of();
        return new PairExplanation(
                job,
                names,
                sign,
                constants,
                turned(value, sign),
                full.map(found -> found.completion().origin(first, second)).orElse(Completion.Origin.KNOWN),
                sign > 0 ? range : new ValidRange(turned(range.upper(), sign), turned(range.lower(), sign)),
                given.isEmpty() || (atEnd ? isValid(entries, views, options) : range.contains(value)),
                links,
                chain(asked, a, links, b),
                full);
    }

    /** {@return the prior's own value, for a completed pair that it covers} */
    public OptionalDouble prior() {
        return turned(matrix.map(MatrixResult::completion)
                .flatMap(Completion::priorFit)
                .map(fit -> fit.get(variables.get(0), variables.get(1)))
                .orElse(OptionalDouble.empty()));
    }

    /** {@return those of the two variables that the job's history lacks, or both if it has none} */
    public List<String> withoutHistory() {
        return variables.stream()
                .filter(name -> job.history()
                        .filter(found -> found.estimate().correlations().graph().contains(name))
                        .isEmpty())
                .toList();
    }

    /** {@return what the job's history says, if it has both variables} */
    public Optional<Evidence> evidence() {
        return job.history()
                .filter(found -> withoutHistory().isEmpty())
                .map(HistoryResult::estimate)
                .map(estimate -> {
                    int a = estimate.correlations().graph().indexOf(variables.get(0));
                    int b = estimate.correlations().graph().indexOf(variables.get(1));
                    OptionalDouble value = estimate.correlations().get(variables.get(0), variables.get(1));
                    return new Evidence(
                            estimate.overlap(a, b),
                            turned(value),
                            estimate.standardError(variables.get(0), variables.get(1)),
                            value.isPresent()
                                    ? Optional.empty()
                                    : Optional.of(Coverage.of(estimate).blank(a, b)));
                });
    }

    private static void requireCase(String name, InputTables input) {
        for (String variable : input.graph().variables()) {
            if (variable.equalsIgnoreCase(name) && input.table().variable(name).isEmpty()) {
                throw new IllegalArgumentException(
                        "There is no variable named " + name + ", but the input has " + variable + ". Spell it so.");
            }
        }
    }

    private OptionalDouble turned(OptionalDouble upright) {
        return upright.stream().map(own -> turned(own, sign)).findAny();
    }

    /** Negation would make a zero negative. */
    private static double turned(double upright, int sign) {
        return sign < 0 ? 0 - upright : upright;
    }

    private static List<Double> chain(PartialCorrelation known, String a, List<List<String>> links, String b) {
        if (links.isEmpty() || links.stream().anyMatch(link -> link.size() > 1)) {
            return List.of();
        }
        List<String> path = new ArrayList<>(List.of(a));
        links.forEach(path::addAll);
        path.add(b);
        return IntStream.range(1, path.size())
                .mapToObj(i -> known.get(path.get(i - 1), path.get(i)).orElseThrow())
                .toList();
    }

    private static boolean isValid(PartialCorrelation entries, Views views, SolverOptions options) {
        try {
            Completion.of(entries, views, options);
            return true;
        } catch (ConflictException e) {
            return false;
        }
    }
}
