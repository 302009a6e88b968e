package org.corrfill.formats.entries;

import java.util.List;
import org.corrfill.formats.Remedy;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.ReadSettings;
import org.corrfill.graph.CorrelationGraph;

/**
 * What a layout has read so far: variables, their diagonal, and a {@link PairTable} with one value for each pair. It is
 * the same for every kind of file. What the values must be is for that kind to check, as {@link Correlations} does.
 */
public final class EntryCollector {
    /** How far a correlation may be from its mirror image, or a diagonal from 1, with room for binary rounding. */
    public static final double ROUNDING = 1.000001e-6;

    /** Beyond this, a value is no estimate of a correlation but a mistake, and no repair is advised. */
    public static final double FAR = 1.1;

    private final TableVariables variables = new TableVariables();
    private final PairTable pairs = new PairTable(1);
    private final KeptCells cells = new KeptCells();
    private final Notes notes = new Notes();
    private final ReadSettings settings;
    private final OrderedRows ordered;
    private final NumberReader numbers;
    private final SecondValues secondValues;

    private long ignored;
    private List<Remedy> diagonalAdvice = List.of();
    private boolean square;

    public EntryCollector(ReadSettings settings, OrderedRows ordered) {
        this.ordered = ordered;
        this.settings = settings;
        numbers = new NumberReader(settings.decimal(), settings.furtherUnknowns());
        secondValues = new SecondValues(settings, variables, numbers, cells);
    }

    public TableVariables variables() {
        return variables;
    }

    public PairTable pairs() {
        return pairs;
    }

    public OrderedRows ordered() {
        return ordered;
    }

    public KeptCells cells() {
        return cells;
    }

    public Notes notes() {
        return notes;
    }

    /** The reader for all of this table's numbers, since together they settle the decimal mark. */
    public NumberReader numbers() {
        return numbers;
    }

    public SecondValues secondValues() {
        return secondValues;
    }

    /** Takes a known value on the diagonal. */
    public void diagonal(int variable, Cell cell, double value) {
        double earlier = variables.variance(variable);
        if (settings.ignoreDiagonal()) {
            ignored += value == 1 ? 0 : 1;
            variables.setVariance(variable, cell, 1);
        } else if (Double.isNaN(earlier)) {
            variables.setVariance(variable, cell, value);
        } else if (value != earlier && !secondValues.agree(variable, variable, value, earlier)) {
            throw SecondValues.disagreement(cell, earlier);
        }
    }

    /** How many numbers on the diagonal were replaced by 1, as the options ask. */
    long ignored() {
        return ignored;
    }

    /** Adds remedies to the refusal of a diagonal that is not 1. */
    public void adviseOnDiagonal(List<Remedy> advice) {
        diagonalAdvice = advice;
    }

    /** Says that the entries are those of a square, and not of a list. */
    public void markSquare() {
        square = true;
    }

    public boolean isSquare() {
        return square;
    }

    /** Hands over the entries under the file's own spellings. Nothing may be added afterwards. */
    public FileEntries finish() {
        numbers.requireCertain();
        secondValues.note(notes);
        notes.add("Cells that are taken as unknown, as asked", numbers.furtherUnknowns());
        CorrelationGraph graph = pairs.graph(variables.names());
        double[] values = pairs.column(0);
        secondValues.average(graph, values);
        return new FileEntries(
                graph,
                variables.lines(),
                values,
                numbers.decimals() == 0 ? 0 : Math.pow(10, -numbers.decimals()) / 2,
                variables.diagonal(diagonalAdvice),
                cells.firstBeyondOne(),
                new PairSources(cells.cells()),
                variables.isLabelled(),
                variables.fullNames(),
                variables.lookalikes(),
                variables.datedSpellings(),
                notes.sentences());
    }
}
