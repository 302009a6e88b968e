package org.corrfill.completion.edge;

import org.corrfill.completion.iterative.Certificate;

/** A proof that known entries have no completion. The entry points turn it into the public exception. */
public final class Conflict extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Certificate certificate;
    private final double[] values;
    private final boolean minimal;

    Conflict(Certificate certificate, double[] values, boolean minimal) {
        this.certificate = certificate;
        this.values = values;
        this.minimal = minimal;
    }

    public Certificate certificate() {
        return certificate;
    }

    /** Those of the whole graph in which the certificate lies. */
    public double[] values() {
        return values;
    }

    /** Whether the search for bystanders was finished. */
    public boolean isMinimal() {
        return minimal;
    }
}
