package org.corrfill.currency;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;

/** Pairs of factors were given two different correlations, in one builder or in models that were merged. */
public final class DisagreementException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /**
     * Two statements about one pair that cannot both hold.
     *
     * @param first the earlier
     * @param second the later
     */
    public record Disagreement(FactorCorrelation first, FactorCorrelation second) implements Serializable {
        @Override
        public String toString() {
            return first + " against " + second;
        }
    }

    private final Disagreement[] disagreements;

    DisagreementException(List<Disagreement> disagreements, String advice) {
        super(disagreements.stream()
                .map(disagreement -> "  " + disagreement + "\n")
                .collect(Collectors.joining("", "These correlations disagree:\n", advice)));
        this.disagreements = disagreements.toArray(Disagreement[]::new);
    }

    /** {@return every disagreement} */
    public List<Disagreement> disagreements() {
        return List.of(disagreements);
    }
}
