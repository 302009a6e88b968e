package org.corrfill.completion.edge;

import org.corrfill.completion.iterative.Certificate;

/** A proof that known entries have no completion. The entry points turn it into the public exception. */
public final class Conflict extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Certificate certificate;
    private final transient Box box;
    private final boolean minimal;

    Conflict(Certificate certificate, Box box, boolean minimal) {
        this.certificate = certificate;
        this.box = box;
        this.minimal = minimal;
    }

    public Certificate certificate() {
        return certificate;
    }

    /** Over the whole graph in which the certificate lies: the known entries, and of each bound the end that counts. */
    public double[] values() {
        return box.ends(certificate);
    }

    /** For each of the certificate's pairs, whether its value is a bound. */
    public boolean[] bounds() {
        int[] pairs = certificate.place().pairs();
        boolean[] bounds = new boolean[pairs.length];
        for (int p = 0; p < pairs.length; p++) {
            bounds[p] = box.isBound(pairs[p]);
        }
        return bounds;
    }

    /** Whether the search for bystanders was finished. */
    public boolean isMinimal() {
        return minimal;
    }
}
