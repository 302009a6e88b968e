package org.corrfill.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.util.List;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.graph.PartialCorrelation;

/** Inputs whose completions are known in closed form, and their pages. */
public final class Reports {
    public static final List<String> AWKWARD_NAMES = List.of(
            "<img src=x onerror=alert(1)>",
            "</script><script>alert(1)</script>",
            "<!--<script>",
            "\"double\" 'single' \\ &amp; %s",
            "line\u2028separator",
            "</title></svg><b>",
            "start" + "\uD83D\uDCB6".repeat(50_000) + "end");

    private Reports() {}

    /** Variables k steps apart have the completed correlation rho to the power k. */
    public static PartialCorrelation chain(int size, double rho) {
        PartialCorrelation.Builder known = PartialCorrelation.builder().variable("v0");
        for (int i = 1; i < size; i++) {
            known.set("v" + (i - 1), "v" + i, rho);
        }
        return known.build();
    }

    /** Its smallest eigenvalue is -0.8, and the nearest valid entries are 0.5, 0.5 and -0.5. */
    public static PartialCorrelation withTriangle(PartialCorrelation others) {
        return others.toBuilder()
                .set("USD", "GBP", 0.9)
                .set("USD", "JPY", 0.9)
                .set("GBP", "JPY", -0.9)
                .build();
    }

    /** A star with the first name at its centre. */
    public static PartialCorrelation awkward() {
        PartialCorrelation.Builder known = PartialCorrelation.builder();
        AWKWARD_NAMES.stream().skip(1).forEach(name -> known.set(AWKWARD_NAMES.get(0), name, 0.5));
        return known.build();
    }

    public static HtmlReport conflict(PartialCorrelation known) {
        return HtmlReport.of(known, assertThrows(ConflictException.class, () -> Completion.of(known)));
    }

    public static String page(PartialCorrelation known) {
        return page(HtmlReport.of(Completion.of(known)));
    }

    public static String page(HtmlReport report) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        report.write(out);
        return out.toString(UTF_8);
    }
}
