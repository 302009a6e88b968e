package org.corrfill.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.Diff;
import org.corrfill.completion.Extremes;
import org.corrfill.completion.PriorFit;
import org.corrfill.completion.RepairResult;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.completion.Stress;
import org.corrfill.formats.report.Downloads;
import org.corrfill.formats.report.Findings;
import org.corrfill.formats.report.Provenance;
import org.corrfill.formats.report.ReportPage;
import org.corrfill.graph.PartialCorrelation;
import org.corrfill.graph.PartialCovariance;
import org.jspecify.annotations.Nullable;

/**
 * One self-contained web page that shows a completion, a repair, a stress or a conflict to a model validator.
 *
 * <pre>{@code
 * HtmlReport.of(Completion.of(known)).withTitle("FX desk, year end").write(out);
 * }</pre>
 *
 * <p>The page states corrfill's version and the method, and offers the matrix and the moves as CSV. It makes no network
 * requests, and the same input gives the same bytes. Names, titles and notes are shown as text, never as markup. The
 * heat map and the matrix's download hold at most 1,000 variables. A larger matrix is formed only for the SHA-256 of
 * its CSV, if it fits the heap. Immutable and thread-safe.
 */
public final class HtmlReport {
    /** The matrix, unless there is a conflict, and what is said of it given whether a variance is 0. */
    private record Subject(@Nullable Completion full, Function<Boolean, Findings> findings) {}

    private final Subject subject;
    private final @Nullable PartialCovariance covariance;
    private final Provenance provenance;
    private final String title;
    private final List<String> notes;

    private HtmlReport(Subject subject, String title) {
        this(subject, null, Provenance.NONE, title, List.of());
    }

    private HtmlReport(
            Subject subject,
            @Nullable PartialCovariance covariance,
            Provenance provenance,
            String title,
            List<String> notes) {
        this.subject = subject;
        this.covariance = covariance;
        this.provenance = provenance;
        this.title = title;
        this.notes = notes;
    }

    /**
     * {@return the report of a job's completion, repair or stress, in its units and with its notes}
     *
     * @param result the matrix
     */
    public static HtmlReport of(MatrixResult result) {
        Completion full = result.completion();
        return (result.changes().isPresent()
                        ? ofStress(full, result.repairs())
                        : result.repair().map(HtmlReport::of).orElseGet(() -> of(full)))
                .in(result);
    }

    /**
     * {@return the report of a job's extremes}
     *
     * @param result the extremes
     */
    public static HtmlReport of(ExtremesResult result) {
        return ofExtremes(result.centre().completion(), result.extremes()).in(result.centre());
    }

    /**
     * {@return the report of a job's two days}
     *
     * @param result what changed
     */
    public static HtmlReport of(DiffResult result) {
        return ofDiff(result.diff(), result.moves()).withNotes(result.job().notes());
    }

    /**
     * {@return the report of a job's conflict, which says where each entry was given}
     *
     * @param trace the conflict
     */
    public static HtmlReport of(ConflictTrace trace) {
        Map<Integer, String> files = new HashMap<>();
        trace.files().forEach((pair, names) -> files.put(pair, String.join(", ", names)));
        // Input to a repair may lie beyond ±1, and is then no partial correlation matrix.
        Optional<PartialCorrelation> known =
                trace.input().filter(input -> input.beyondOne() == 0).map(InputTables::correlation);
        HtmlReport page = of(known.orElse(trace.conflict().entries()), trace.conflict(), files)
                .withNotes(trace.job().notes());
        return known.isPresent()
                ? page
                : page.withMoreNotes(List.of(
                        trace.input().isEmpty()
                                ? "Only the entries in conflict are shown."
                                : "The input has entries outside [-1, 1], so only the entries in conflict are shown."));
    }

    /**
     * {@return the report of a completion}
     *
     * @param completion the completed matrix
     */
    public static HtmlReport of(Completion completion) {
        Objects.requireNonNull(completion, "completion");
        return new HtmlReport(
                new Subject(completion, constant -> Findings.ofCompletion(completion, constant)),
                "Correlation matrix completion");
    }

    /**
     * {@return the report of a completion, which opens with how much of a figure rests on it}
     *
     * @param completion the completed matrix
     * @param extremes those of a figure for that completion
     */
    public static HtmlReport ofExtremes(Completion completion, Extremes extremes) {
        return new HtmlReport(
                new Subject(completion, constant -> Findings.ofExtremes(completion, extremes, constant)),
                "Extremes over the valid matrices");
    }

    /**
     * {@return the report of what changed between two days}
     *
     * @param diff their comparison
     * @param moves its {@link Diff#largestMoves}
     */
    public static HtmlReport ofDiff(Diff diff, List<Diff.Explained<Move>> moves) {
        Findings findings = Findings.ofDiff(diff, moves);
        return new HtmlReport(new Subject(null, constant -> findings), "Moves between two completions");
    }

    /**
     * {@return the report of a repair and its completion}
     *
     * @param repair the repair's result
     */
    public static HtmlReport of(RepairResult repair) {
        Objects.requireNonNull(repair, "repair");
        return new HtmlReport(
                new Subject(repair.completion(), constant -> Findings.ofRepair(repair, constant)),
                "Correlation matrix repair");
    }

    /**
     * {@return the report of a stress, with every entry that it moved}
     *
     * @param base the matrix before the stress
     * @param stressed what {@link Stress#apply} made of it, rounded or not
     * @throws IllegalArgumentException if the two have different variables
     */
    public static HtmlReport ofStress(Completion base, Completion stressed) {
        if (!stressed.variables().equals(base.variables())) {
            throw new IllegalArgumentException("A stress keeps its variables. Pass the base and its result.");
        }
        return ofStress(stressed, base::get, count -> Stress.of(base).largestMoves(stressed, count), List.of());
    }

    /**
     * {@return the report of a stress against the base that it was applied to, which need not have been valid}
     *
     * @param stressed a result of {@link Stress#apply}, rounded or not
     * @throws IllegalArgumentException if it has no base
     */
    public static HtmlReport ofStress(Completion stressed) {
        return ofStress(stressed, List.of());
    }

    private static HtmlReport ofStress(Completion stressed, List<Move> givenUp) {
        PriorFit base = stressed.priorFit()
                .filter(fit -> fit.missing().isEmpty())
                .orElseThrow(() -> new IllegalArgumentException("This matrix is not the result of a stress."));
        return ofStress(stressed, (a, b) -> base.get(a, b).orElseThrow(), base::largestDepartures, givenUp);
    }

    private static HtmlReport ofStress(
            Completion stressed,
            ToDoubleBiFunction<String, String> base,
            IntFunction<List<Move>> followed,
            List<Move> givenUp) {
        return new HtmlReport(
                new Subject(stressed, constant -> Findings.ofStress(base, followed, givenUp, stressed, constant)),
                "Correlation matrix stress");
    }

    /**
     * {@return the report of entries that no valid matrix has}
     *
     * @param known all the known entries
     * @param conflict what completing them threw
     * @throws IllegalArgumentException if the conflict names a pair that is neither known nor a bound
     */
    public static HtmlReport of(PartialCorrelation known, ConflictException conflict) {
        return of(known, conflict, Map.of());
    }

    /** With the file of each entry at fault, by its number among the pairs of the conflict. */
    private static HtmlReport of(PartialCorrelation known, ConflictException conflict, Map<Integer, String> files) {
        Map<Integer, String> own = Map.copyOf(files);
        var fault = conflict.entries().graph();
        for (int p = 0; p < fault.pairCount(); p++) {
            String a = fault.variables().get(fault.first(p));
            String b = fault.variables().get(fault.second(p));
            if (known.graph().pairIndex(a, b) < 0 && !conflict.isBound(a, b)) {
                throw new IllegalArgumentException("The conflict names (" + a + "," + b
                        + "), which is not known. Pass the entries whose completion threw it.");
            }
        }
        return new HtmlReport(
                new Subject(null, constant -> Findings.ofConflict(known, conflict, own)), "Conflicting correlations");
    }

    /**
     * {@return this report under another heading}
     *
     * @param title plain text, such as the input's name
     */
    public HtmlReport withTitle(String title) {
        return new HtmlReport(subject, covariance, provenance, Objects.requireNonNull(title, "title"), notes);
    }

    /**
     * {@return this report with these notes at its foot, in place of any earlier ones}
     *
     * @param notes plain text, such as {@link CorrelationTable#notes()}
     */
    public HtmlReport withNotes(List<String> notes) {
        return new HtmlReport(subject, covariance, provenance, title, List.copyOf(notes));
    }

    /**
     * {@return this report with more notes at its foot}
     *
     * @param more plain text
     */
    public HtmlReport withMoreNotes(List<String> more) {
        return withNotes(Stream.concat(notes.stream(), more.stream()).toList());
    }

    /**
     * {@return this report with covariances in the matrix's download} Its figures stay those of the correlations.
     *
     * @param known the covariances, as for {@link Completion#toCovariance}
     * @throws IllegalArgumentException if they have other variables than the matrix
     */
    public HtmlReport withCovariance(PartialCovariance known) {
        List<String> variables = known.graph().variables();
        Completion full = subject.full();
        if (full != null && !full.variables().equals(variables)) {
            throw new IllegalArgumentException("The covariances must have the matrix's variables, in their order.");
        }
        return new HtmlReport(subject, known, provenance, title, notes);
    }

    /**
     * {@return this report with one more input in its list}
     *
     * @param role what it is for, such as {@code prior}
     * @param name its name, such as a file's
     * @param sha256 the SHA-256 of its bytes, in 64 hexadecimal digits
     * @throws IllegalArgumentException if that has another form
     */
    public HtmlReport withInput(String role, String name, String sha256) {
        Objects.requireNonNull(role, "role");
        Objects.requireNonNull(name, "name");
        if (!sha256.matches("\\p{XDigit}{64}")) {
            throw new IllegalArgumentException(
                    "The SHA-256 of " + name + " must be 64 hexadecimal digits, but is " + sha256 + ".");
        }
        return with(provenance.with(new Provenance.HashedInput(role, name, sha256.toLowerCase(Locale.ROOT))));
    }

    /**
     * {@return this report with one more option in its list}
     *
     * @param name plain text, such as {@code Tolerance}
     * @param value plain text
     */
    public HtmlReport withOption(String name, String value) {
        return with(provenance.with(new Provenance.ChosenOption(
                Objects.requireNonNull(name, "name"), Objects.requireNonNull(value, "value"))));
    }

    /**
     * {@return this report with the command that reproduces its matrix or its conflict}
     *
     * @param command one line of plain text
     */
    public HtmlReport withCommand(String command) {
        return with(provenance.withCommand(Objects.requireNonNull(command, "command")));
    }

    /**
     * {@return this report with a few lines at its top on what was corrected in its inputs}
     *
     * @param lines plain text, such as the series of a history that lag
     */
    public HtmlReport withCorrections(List<String> lines) {
        return with(provenance.withCorrections(List.copyOf(lines)));
    }

    /**
     * {@return the version of corrfill that every report states} A build from git adds its commit, and says whether the
     * sources differed from it, as in {@code 0.3.0 (commit 0123456789ab, modified)}.
     */
    public static String version() {
        return ReportPage.version();
    }

    /**
     * Writes the page in UTF-8.
     *
     * @param out where to; it is flushed and left open
     * @throws UncheckedIOException if writing fails
     */
    public void write(OutputStream out) {
        boolean constant =
                covariance != null && Arrays.stream(covariance.variances()).anyMatch(v -> v == 0);
        Findings findings = subject.findings().apply(constant);
        Completion full = subject.full();
        try {
            Downloads downloads = full == null
                    ? null
                    : Downloads.of(full.known().graph(), csv(full), covariance != null, findings.moves());
            out.write(new ReportPage(title, findings, provenance, downloads, notes)
                    .html()
                    .getBytes(UTF_8));
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private HtmlReport in(MatrixResult result) {
        return result.units()
                .covariance()
                .map(this::withCovariance)
                .orElse(this)
                .withNotes(result.job().notes());
    }

    private HtmlReport with(Provenance other) {
        return new HtmlReport(subject, covariance, other, title, notes);
    }

    private Consumer<OutputStream> csv(Completion full) {
        return out -> MatrixFormat.CSV.write(
                full.variables(), covariance == null ? full.toArray() : full.toCovariance(covariance), out);
    }
}
