package org.corrfill.currency;

import java.util.List;
import java.util.Optional;
import org.corrfill.graph.PairAssignment;
import org.jspecify.annotations.Nullable;

/** The two names of a change, a bound, a lock or a weight. Each is a factor, a factor's label or a pattern. */
record NamedPair(Name a, Name b) {
    /** The factor is null if only text was given. */
    record Name(String text, @Nullable Factor factor) {
        /** Null for a pattern. */
        @Nullable
        Factor in(Quotes model) {
            return factor != null || PairAssignment.isPattern(text, model.known.graph()) ? factor : Factor.parse(text);
        }

        String label(Quotes model) {
            Factor named = in(model);
            return named == null ? text : model.factors.resolve(named).label();
        }

        boolean isInverted(Quotes model) {
            Factor named = in(model);
            return named != null && model.factors.isInverted(named);
        }
    }

    static NamedPair of(Factor a, Factor b) {
        return new NamedPair(new Name(a.label(), a), new Name(b.label(), b));
    }

    static NamedPair of(String a, String b) {
        return new NamedPair(new Name(a, null), new Name(b, null));
    }

    /** The names as the core takes them: the labels of a model's rows, or patterns for those. */
    List<String> labels(Quotes model) {
        return exact(model)
                .map(pair -> model.factors.labelsOf(pair.a(), pair.b()))
                .orElseGet(() -> List.of(a.label(model), b.label(model)));
    }

    /** Whether the correlation has the opposite sign under those labels. */
    boolean isInverted(Quotes model) {
        return a.isInverted(model) != b.isInverted(model);
    }

    /** The two factors as they were written, unless one name is a pattern. The value means nothing. */
    Optional<FactorCorrelation> exact(Quotes model) {
        Factor first = a.in(model);
        Factor second = b.in(model);
        return first == null || second == null
                ? Optional.empty()
                : Optional.of(new FactorCorrelation(first, second, 0));
    }
}
