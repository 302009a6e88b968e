package org.corrfill.formats.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.Diff;
import org.corrfill.completion.Extremes;
import org.corrfill.completion.RepairResult;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;

/**
 * The sections about a result, from one template. Each {@code constant} tells whether a variance is 0.
 *
 * @param moves what a repair or a stress moved, with the largest change first
 */
public record Findings(String html, List<Move> moves) {
    private static final Comparator<Move> LARGEST_FIRST =
            Comparator.comparingDouble(move -> -Math.abs(move.to() - move.from()));

    public static Findings ofCompletion(Completion full, boolean constant) {
        return new Findings(Templates.fill("completion", CompletionSections.of(full, null, constant)), List.of());
    }

    public static Findings ofRepair(RepairResult repair, boolean constant) {
        CompletionSections sections = CompletionSections.of(repair.completion(), repair, constant);
        return new Findings(Templates.fill("completion", sections), repair.moves());
    }

    public static Findings ofExtremes(Completion full, Extremes extremes, boolean constant) {
        ExtremesSection section = ExtremesSection.of(extremes, CompletionSections.of(full, null, constant));
        return new Findings(Templates.fill("extremes", section), List.of());
    }

    public static Findings ofDiff(Diff diff, List<Diff.Explained<Move>> moves) {
        return new Findings(Templates.fill("diff", DiffSection.of(diff, moves)), List.of());
    }

    public static Findings ofStress(
            ToDoubleBiFunction<String, String> base,
            IntFunction<List<Move>> largest,
            List<Move> givenUp,
            Completion stressed,
            boolean constant) {
        CorrelationGraph known = stressed.known().graph();
        double[] values = stressed.known().values();
        List<String> names = known.variables();
        List<Move> set = new ArrayList<>();
        for (int p = 0; p < values.length; p++) {
            int a = known.first(p);
            int b = known.second(p);
            double before = base.applyAsDouble(names.get(a), names.get(b));
            // An invalid base is held scaled, which can cost its last bit.
            if (Math.abs(values[p] - before) > Math.ulp(before)) {
                set.add(new Move(names.get(a), names.get(b), before, values[p]));
            }
        }
        set.sort(LARGEST_FIRST);
        // One more than a download holds, so that it knows when it leaves some out.
        List<Move> followed = largest.apply(MoveTable.MOST_MOVES + 1);
        return new Findings(
                Templates.fill("stress", StressSections.of(stressed, set, givenUp, followed, constant)),
                Stream.concat(set.stream(), followed.stream())
                        .sorted(LARGEST_FIRST)
                        .toList());
    }

    public static Findings ofConflict(
            PartialCorrelation known, ConflictException conflict, Map<Integer, String> files) {
        return new Findings(Templates.fill("conflict", ConflictSections.of(known, conflict, files)), List.of());
    }
}
