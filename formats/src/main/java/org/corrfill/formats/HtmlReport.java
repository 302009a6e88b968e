package org.corrfill.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.RepairResult;
import org.corrfill.formats.report.ReportPage;
import org.corrfill.formats.report.ReportSections;
import org.corrfill.graph.PartialCorrelation;

/**
 * One self-contained web page that shows a completion, a repair or a conflict to a model validator.
 *
 * <pre>{@code
 * HtmlReport.of(Completion.of(known)).withTitle("FX desk, year end").write(out);
 * }</pre>
 *
 * <p>The page makes no network requests, and the same input gives the same bytes. Names, titles and notes are shown as
 * text, never as markup. The heat map holds at most 1,000 variables, and says so when it leaves some out. Immutable and
 * thread-safe.
 */
public final class HtmlReport {
    private final Supplier<String> body;
    private final String title;
    private final List<String> notes;

    private HtmlReport(Supplier<String> body, String title, List<String> notes) {
        this.body = body;
        this.title = title;
        this.notes = notes;
    }

    /**
     * {@return the report of a completion}
     *
     * @param completion the completed matrix
     */
    public static HtmlReport of(Completion completion) {
        Objects.requireNonNull(completion, "completion");
        return new HtmlReport(() -> ReportSections.of(completion), "Correlation matrix completion", List.of());
    }

    /**
     * {@return the report of a repair and its completion}
     *
     * @param repair the repair's result
     */
    public static HtmlReport of(RepairResult repair) {
        Objects.requireNonNull(repair, "repair");
        return new HtmlReport(() -> ReportSections.of(repair), "Correlation matrix repair", List.of());
    }

    /**
     * {@return the report of entries that no valid matrix has}
     *
     * @param known all the known entries
     * @param conflict what completing them threw
     * @throws IllegalArgumentException if the conflict names a pair that is neither known nor a bound
     */
    public static HtmlReport of(PartialCorrelation known, ConflictException conflict) {
        var fault = conflict.entries().graph();
        for (int p = 0; p < fault.pairCount(); p++) {
            String a = fault.variables().get(fault.first(p));
            String b = fault.variables().get(fault.second(p));
            if (known.graph().pairIndex(a, b) < 0 && !conflict.isBound(a, b)) {
                throw new IllegalArgumentException("The conflict names (" + a + "," + b
                        + "), which is not known. Pass the entries whose completion threw it.");
            }
        }
        return new HtmlReport(() -> ReportSections.of(known, conflict), "Conflicting correlations", List.of());
    }

    /**
     * {@return this report under another heading}
     *
     * @param title plain text, such as the input's name
     */
    public HtmlReport withTitle(String title) {
        return new HtmlReport(body, Objects.requireNonNull(title, "title"), notes);
    }

    /**
     * {@return this report with these notes at its foot, in place of any earlier ones}
     *
     * @param notes plain text, such as {@link CorrelationTable#notes()}
     */
    public HtmlReport withNotes(List<String> notes) {
        return new HtmlReport(body, title, List.copyOf(notes));
    }

    /**
     * Writes the page in UTF-8.
     *
     * @param out where to; it is flushed and left open
     * @throws UncheckedIOException if writing fails
     */
    public void write(OutputStream out) {
        try {
            out.write(ReportPage.of(title, body.get(), notes).getBytes(UTF_8));
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
