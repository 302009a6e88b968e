package org.corrfill.formats;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.Remedy.Option;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.ReadSettings;
import org.corrfill.formats.entries.Correlations;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.entries.FileEntries;
import org.corrfill.formats.entries.Merger;
import org.corrfill.formats.entries.OrderedRows;
import org.corrfill.formats.entries.SpellingIndex;
import org.corrfill.formats.entries.SpellingIndex.Match;
import org.corrfill.formats.input.TableFile;
import org.corrfill.formats.layout.rows.Quantity;
import org.corrfill.formats.ore.OreDocument;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.corrfill.graph.PartialCovariance;
import org.jspecify.annotations.Nullable;

/**
 * The known entries in a file, before they are taken as correlations or as covariances.
 *
 * <pre>{@code
 * PartialCorrelation known = CorrelationTable.read(Path.of("desk.csv")).correlation();
 * }</pre>
 *
 * <p>The file is text or xlsx, with a square, a triangle or a list of pairs, or it is XML of the Open Source Risk
 * Engine. Its content tells which, and a file that could be read in two ways is refused: see {@link ReadOptions} and
 * {@link OreFile}.
 *
 * <p>Labels of one factor are one variable, under the name first used. So the entries of FX:EUR/GBP count with the
 * opposite sign in a table that names FX:GBP/EUR first, as a note says. Two Unicode forms of a name are one
 * variable too. Names that differ only in letter case are two if a square or a pair has both. Otherwise the entries are
 * refused as correlations and as covariances, though a merge with a table that shows it settles them. Immutable and
 * thread-safe.
 */
public final class CorrelationTable {
    private static final int NAMED = 6;

    private final FileEntries entries;
    private final @Nullable OreFile ore;
    /** For a merged table, its files' names, each with whether it is ORE's. */
    private final Map<String, Boolean> files;

    private final boolean diagonalIgnored;
    private final boolean whole;
    private final boolean encodingGuessed;

    private CorrelationTable(
            FileEntries entries,
            @Nullable OreFile ore,
            Map<String, Boolean> files,
            boolean diagonalIgnored,
            boolean whole,
            boolean encodingGuessed) {
        this.whole = whole;
        this.encodingGuessed = encodingGuessed;
        this.entries = entries;
        this.ore = ore;
        this.files = files;
        this.diagonalIgnored = diagonalIgnored;
    }

    /**
     * {@return the table in a file}
     *
     * @param file the file
     * @throws InvalidTableException if it holds no such table, a cell is not a number, or a pair has two values
     * @throws UncheckedIOException if it cannot be read
     */
    public static CorrelationTable read(Path file) {
        return read(file, ReadOptions.defaults());
    }

    /**
     * {@return the table in a file}
     *
     * @param file the file
     * @param options what to read where the file leaves a choice
     * @throws InvalidTableException if it holds no such table, a cell is not a number, or a pair has two values
     * @throws UncheckedIOException if it cannot be read
     */
    public static CorrelationTable read(Path file, ReadOptions options) {
        return TableFile.open(file, in -> read(in, options));
    }

    /**
     * {@return the table in a stream, which is left open}
     *
     * @param in the bytes of a file
     * @throws InvalidTableException if it holds no such table, a cell is not a number, or a pair has two values
     * @throws UncheckedIOException if it cannot be read
     */
    public static CorrelationTable read(InputStream in) {
        return read(in, ReadOptions.defaults());
    }

    /**
     * {@return the table in a stream, which is left open}
     *
     * @param in the bytes of a file
     * @param options what to read where the file leaves a choice
     * @throws InvalidTableException if it holds no such table, a cell is not a number, or a pair has two values
     * @throws UncheckedIOException if it cannot be read
     */
    public static CorrelationTable read(InputStream in, ReadOptions options) {
        return read(in, options, Quantity.CORRELATION, new OrderedRows(null));
    }

    static CorrelationTable read(InputStream in, ReadOptions options, Quantity quantity, OrderedRows ordered) {
        ReadSettings settings = options.settings();
        PushbackInputStream bytes = new PushbackInputStream(in, OreDocument.HEAD);
        try {
            if (!OreDocument.isNext(bytes)) {
                EntryCollector table = TableFile.readEntries(bytes, settings, quantity, ordered);
                FileEntries entries = Correlations.of(table);
                boolean whole = !table.notes().hasSkipped() && settings.range() == null;
                return new CorrelationTable(
                                entries,
                                null,
                                Map.of(),
                                settings.ignoreDiagonal(),
                                whole,
                                table.notes().isEncodingGuessed())
                        .lacking(settings.skipped());
            }
            OreDocument document = OreDocument.read(bytes, settings);
            return new CorrelationTable(document.entries(), new OreFile(document), Map.of(), false, true, false)
                    .lacking(settings.skipped());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** An empty collector for a file that is read beside this table, and may have patterns. */
    OrderedRows orderedRows() {
        return new OrderedRows(entries);
    }

    /** The table of a lock file. */
    static CorrelationTable ofMarks(FileEntries marks, boolean whole) {
        return new CorrelationTable(marks, null, Map.of(), false, whole, false);
    }

    private CorrelationTable lacking(Set<String> skipped) {
        for (String name : skipped) {
            if (graph().variables().contains(name)) {
                throw new InvalidTableException(
                                Code.OPTION,
                                "Only labelled rows and columns of a square or a block can be skipped."
                                        + " Delete the entries of " + Cell.quoted(name) + " from this file instead.")
                        .with(Remedy.omit(Option.SKIP, name).when("Once they are deleted"));
            }
        }
        return this;
    }

    /**
     * {@return the entries of several tables, matched by name} Variables come in order of first mention, under the
     * {@linkplain #variable spelling} first used. An entry or a variance that several tables give must be the same in
     * each, once exchange rates point the same way. Notes and later failures name the table that they are about. A
     * single table is returned as it is.
     *
     * <pre>{@code
     * CorrelationTable book = CorrelationTable.merge(List.of("usd.csv", "gbp.csv"), List.of(dollar, sterling));
     * }</pre>
     *
     * @param names what messages call each table, such as its file's name
     * @param tables at least one
     * @throws InvalidTableException if entries disagree, a table has no labels, or an asset without a currency could
     *     be either of two with one
     * @throws IllegalArgumentException if there is no table, or not one name for each
     */
    public static CorrelationTable merge(List<String> names, List<CorrelationTable> tables) {
        if (tables.isEmpty() || names.size() != tables.size()) {
            throw new IllegalArgumentException("Give at least one table and a name for each, not " + tables.size()
                    + " tables and " + names.size() + " names.");
        }
        if (tables.size() == 1) {
            return tables.get(0);
        }
        List<Merger.NamedFile> parts = new ArrayList<>();
        Map<String, Boolean> files = new LinkedHashMap<>();
        for (int i = 0; i < tables.size(); i++) {
            CorrelationTable table = tables.get(i);
            parts.add(new Merger.NamedFile(
                    names.get(i), table.entries, table.ore == null ? null : table.ore.requiredZeros()));
            files.merge(names.get(i), table.ore != null || table.files.containsValue(true), Boolean::logicalOr);
        }
        boolean ignored = tables.stream().anyMatch(table -> table.diagonalIgnored);
        return new CorrelationTable(
                Merger.merge(parts),
                null,
                files,
                ignored,
                tables.stream().allMatch(CorrelationTable::isWhole),
                tables.stream().anyMatch(CorrelationTable::isEncodingGuessed));
    }

    /**
     * {@return this table's name for a variable, if it has the variable} FX:GBPEUR, FX:GBP/EUR and FX:EUR/GBP are one
     * variable, and so are IR:EUR and IR:EUR:0. EQ:SP5 finds EQ:SP5/USD and the other way round, unless the table has
     * that asset in another currency.
     *
     * @param name in any spelling
     */
    public Optional<String> variable(String name) {
        return find(name).map(match -> graph().variables().get(match.variable()));
    }

    /**
     * {@return -1 if a name is the inverse of its {@link #variable}, so that its entries change sign, and otherwise 1}
     *
     * @param name in any spelling
     */
    public int sign(String name) {
        return find(name).map(Match::sign).orElse(1);
    }

    /** {@return the ORE file that this table was read from, if it was} A merged table has none. */
    public Optional<OreFile> ore() {
        return Optional.ofNullable(ore);
    }

    /** {@return the variables, in the file's order, and the known pairs} */
    public CorrelationGraph graph() {
        return entries.graph();
    }

    /**
     * {@return a copy of the values as the file has them, in the order of the graph's pairs} They are finite, but may
     * lie beyond ±1, and no diagonal is needed or checked.
     */
    public double[] values() {
        return entries.values();
    }

    /**
     * {@return how far rounding to the file's digits can have moved an entry} This is half a unit in the last place of
     * the entry with the most decimals, since trailing zeros are often left out. It is 0 if all are whole numbers.
     * For a merged table it is the least of any file that has entries.
     */
    double rounding() {
        return entries.rounding();
    }

    /** {@return each variable's entry on the diagonal, or NaN where the file has none} */
    public double[] diagonal() {
        return entries.diagonal();
    }

    /** {@return a sentence for each thing that was accepted, but that the file's owner may want to know} */
    public List<String> notes() {
        return entries.notes();
    }

    /** {@return whether text that is not Unicode was taken as Windows-1252} See {@link ReadOptions#withEncoding}. */
    public boolean isEncodingGuessed() {
        return encodingGuessed;
    }

    /** {@return whether nothing in the file or sheet was skipped, such as a title, a remark or another column} */
    public boolean isWhole() {
        return whole;
    }

    /**
     * {@return the entries as correlations} One that lies beyond ±1 by at most 10⁻¹⁰ is ±1, as a note says.
     *
     * @throws InvalidTableException if an entry is outside [-1, 1], or the diagonal holds anything but ones and blanks
     */
    public PartialCorrelation correlation() {
        entries.requireSettledNames();
        entries.requireUnitDiagonal();
        entries.requireWithinOne(
                ore != null ? "remove the element" : files.containsValue(true) ? "remove it" : "leave the cell blank");
        return PartialCorrelation.of(graph(), entries.correlations());
    }

    /**
     * {@return a copy of the values as correlations that may lie beyond ±1, for a repair} Noise is taken off a peg
     * as in {@link #correlation()}.
     *
     * @throws InvalidTableException if the diagonal holds anything but ones and blanks
     */
    public double[] unboundedCorrelations() {
        entries.requireSettledNames();
        entries.requireUnitDiagonal();
        return entries.correlations();
    }

    /**
     * {@return the entries as covariances, with the variances on the diagonal}
     *
     * @throws InvalidTableException if a variance is missing or negative, or a covariance exceeds the product of
     *     its two standard deviations
     */
    public PartialCovariance covariance() {
        PartialCovariance covariance = unboundedCovariance();
        entries.requireCorrelationsWithinOne(covariance);
        return covariance;
    }

    /**
     * {@return the entries as covariances whose correlations may lie beyond ±1, for a repair}
     *
     * @throws InvalidTableException if a variance is missing or negative, or is 0 and has a covariance that is not
     */
    public PartialCovariance unboundedCovariance() {
        if (ore != null) {
            throw new InvalidTableException(Code.OPTION, "An ORE file holds correlations, not covariances.")
                    .with(Remedy.omit(Option.COVARIANCE));
        }
        if (diagonalIgnored) {
            throw new InvalidTableException(Code.OPTION, "Covariances need the variances on their diagonal.")
                    .with(
                            Remedy.omit(Option.IGNORE_DIAGONAL).when("If the entries are covariances"),
                            Remedy.omit(Option.COVARIANCE).when("If they are correlations"));
        }
        files.forEach((file, isOre) -> {
            if (isOre) {
                throw new InvalidTableException(
                                Code.OPTION, file + " is an ORE file, which holds correlations. Leave out that file.")
                        .with(Remedy.omit(Option.COVARIANCE).when("If all the files hold correlations"));
            }
        });
        return entries.covariance();
    }

    /**
     * Checks that this table names only variables of another, as the changes of a stress must.
     *
     * @param other the other table, whose variables may have any spelling here
     * @throws InvalidTableException with the line of the first name that it lacks
     */
    void requireVariablesIn(CorrelationTable other) {
        other.places(entries);
    }

    /**
     * {@return this table, as one that is matched by name to the input} No name may stand for different variables in
     * the two, as 5Y would for EUR 5Y and USD 5Y in tables whose names have two parts. Names such as a and A are two
     * variables in it if the input shows that, and are refused otherwise.
     *
     * @param input the table of known entries, beside which this one is a prior or holds changes
     * @throws InvalidTableException with the first name that is in doubt
     */
    public CorrelationTable beside(CorrelationTable input) {
        return new CorrelationTable(entries.beside(input.entries), ore, files, diagonalIgnored, whole, encodingGuessed);
    }

    /** The number in this table of each variable of another file. */
    int[] places(FileEntries other) {
        List<String> names = other.graph().variables();
        int[] places = new int[names.size()];
        Arrays.setAll(places, v -> place(names.get(v), other.line(v)));
        other.beside(entries);
        return places;
    }

    /** The number of the variable that another file names on that line. */
    int place(String name, long line) {
        Optional<Match> match = find(name);
        if (match.isPresent()) {
            return match.get().variable();
        }
        if (ore != null && ore.ignores(name)) {
            throw new InvalidTableException(
                    Code.NAME,
                    line,
                    "The ORE model does not declare " + Cell.quoted(name) + ", so that factor takes no part."
                            + " Declare it in the CrossAssetModel, or remove its entries here.");
        }
        List<String> some = graph().variables().stream()
                .sorted(Comparator.comparing(
                        variable -> !variable.equalsIgnoreCase(name) && !variable.startsWith(name + "/")))
                .limit(NAMED)
                .map(Cell::shown)
                .toList();
        throw new InvalidTableException(
                Code.NAME,
                line,
                Cell.quoted(name) + " is not a variable of the input, which has " + String.join(", ", some)
                        + (graph().size() > NAMED ? " and more" : "")
                        + (name.contains("*")
                                ? ". Patterns work only in lists of changes, bounds, locks and weights."
                                : ". Correct the name, or remove its entries."));
    }

    /** The note on those of another file's names that have another spelling here, if there are any. */
    Optional<String> spellingNote(List<String> names) {
        return SpellingIndex.note(names, entries);
    }

    private Optional<Match> find(String name) {
        Optional<Match> match = entries.find(name);
        if (match.isPresent() || ore == null) {
            return match;
        }
        try {
            // ORE has some spellings of its own, such as an index of +1.
            return Optional.of(new Match(graph().indexOf(ore.variable(name)), ore.sign(name)));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    @Override
    public String toString() {
        return "CorrelationTable[" + graph().size() + " variables, " + graph().pairCount() + " known pairs]";
    }
}
