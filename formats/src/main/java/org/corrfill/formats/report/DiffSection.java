package org.corrfill.formats.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.corrfill.completion.Diff;
import org.corrfill.completion.RepairResult.Move;
import org.jspecify.annotations.Nullable;

/** The largest moves between two days, each with a bar for every cause, and the inputs that changed. */
record DiffSection(List<MoveBars> moves, NameList added, NameList removed, List<ChangedPairs> inputs) {
    private static final int CAUSES = 5;

    /** A move, and its causes. */
    record MoveBars(EffectBar move, List<EffectBar> causes) {}

    /** Some words, then any entry, and a bar whose {@code left} and {@code width} are percentages of its cell. */
    record EffectBar(String words, @Nullable MovedEntry entry, String effect, boolean down, double left, double width) {
        static EffectBar of(String words, @Nullable Move move, double effect, double widest) {
            double width = 50 * Math.abs(effect) / widest;
            return new EffectBar(
                    words,
                    move == null ? null : MovedEntry.of(move),
                    Numerals.signed(effect),
                    effect < 0,
                    effect < 0 ? 50 - width : 50,
                    width);
        }
    }

    /** A move as text. */
    record MovedEntry(String a, String b, String from, String to) {
        static MovedEntry of(Move move) {
            return new MovedEntry(
                    NameList.clip(move.a()),
                    NameList.clip(move.b()),
                    Numerals.of(move.from(), move.to() - move.from()),
                    Numerals.of(move.to(), move.to() - move.from()));
        }
    }

    /** The known pairs that changed in one way. */
    record ChangedPairs(String heading, PairListing pairs) {
        static ChangedPairs of(String heading, List<Move> moves) {
            Function<Move, PairListing.ListedPair> row = move -> PairListing.ListedPair.of(
                    move.a(),
                    move.b(),
                    Numerals.of(move.from(), move.to() - move.from()),
                    Numerals.of(move.to(), move.to() - move.from()));
            return new ChangedPairs(heading, PairListing.of(moves, row, "From", "To"));
        }
    }

    static DiffSection of(Diff diff, List<Diff.Explained<Move>> moves) {
        double widest = moves.stream().mapToDouble(DiffSection::widest).max().orElse(0);
        return new DiffSection(
                moves.stream().map(one -> bars(one, widest)).toList(),
                NameList.of(diff.addedVariables(), PairListing.LISTED),
                NameList.of(diff.removedVariables(), PairListing.LISTED),
                Stream.of(
                                ChangedPairs.of("Known on both days", diff.changedPairs()),
                                ChangedPairs.of("Known on the later day only", diff.addedPairs()),
                                ChangedPairs.of("Known on the earlier day only", diff.removedPairs()))
                        .filter(changed -> !changed.pairs().rows().isEmpty())
                        .toList());
    }

    boolean sameInputs() {
        return added.shown().isEmpty() && removed.shown().isEmpty() && inputs.isEmpty();
    }

    private static MoveBars bars(Diff.Explained<Move> one, double widest) {
        List<EffectBar> causes = new ArrayList<>();
        for (Diff.Cause<Move> cause : one.causes().stream().limit(CAUSES).toList()) {
            causes.add(EffectBar.of(words(cause), cause.input(), cause.effect(), widest));
        }
        if (one.causes().size() > CAUSES) {
            causes.add(
                    EffectBar.of(Numerals.count(one.causes().size() - CAUSES, "other cause"), null, rest(one), widest));
        }
        return new MoveBars(EffectBar.of("", one.move(), change(one.move()), widest), causes);
    }

    private static double widest(Diff.Explained<Move> one) {
        double largest = one.causes().isEmpty() ? 0 : one.causes().get(0).effect();
        return Math.max(Math.abs(largest), Math.max(Math.abs(change(one.move())), Math.abs(rest(one))));
    }

    private static double rest(Diff.Explained<Move> one) {
        return one.causes().stream()
                .skip(CAUSES)
                .mapToDouble(Diff.Cause::effect)
                .sum();
    }

    private static String words(Diff.Cause<Move> cause) {
        if (cause.input() == null) {
            return "the " + cause.kind().name().toLowerCase(Locale.ROOT)
                    + (cause.kind() == Diff.CauseKind.VARIABLES ? " that came or went" : "");
        }
        return cause.kind() == Diff.CauseKind.PRIOR
                ? "the prior's "
                : cause.kind() == Diff.CauseKind.BOUND ? "a bound on " : "";
    }

    private static double change(Move move) {
        return move.to() - move.from();
    }
}
