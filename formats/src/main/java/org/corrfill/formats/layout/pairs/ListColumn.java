package org.corrfill.formats.layout.pairs;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.layout.rows.DateText;
import org.corrfill.formats.layout.rows.Head;
import org.corrfill.formats.layout.rows.RowChecks;
import org.corrfill.formats.layout.rows.Title;

/** What a column's title and its first rows show. */
final class ListColumn {
    final int index;
    final String title;
    final List<String> cells;
    final int distinct;
    final boolean hasText;
    final boolean isMostlyText;
    final boolean hasNumbers;
    /** Whether it has a number that could not be a row's. */
    final boolean hasFractions;

    /** Whether it has a number that is too large for a correlation. */
    final boolean isBeyondOne;

    final boolean isDated;
    /** Whether it has one day throughout, or one period under a title such as date. */
    final boolean isAsOf;
    /** Whether it numbers the rows, from 0 or from 1. */
    final boolean isCounter;
    /** Whether its title is that of a list's values. */
    final boolean isTitled;
    /** Whether its title is that of p-values, counts or standard errors, which are never correlations. */
    final boolean isTest;

    /** Whether its title is that of remarks or sources. */
    final boolean isRemark;

    ListColumn(Head head, int index, String title, List<Row> body) {
        this.index = index;
        this.title = title;
        cells = RowChecks.column(body, index);
        distinct = Set.copyOf(cells).size();
        hasText = body.stream().anyMatch(row -> row.isText(index));
        // NA may be a name, so it counts neither way.
        Predicate<Row> votes = row -> row.cell(index).isEmpty() || !NumberReader.isUnknown(row.cell(index));
        isMostlyText = Head.isText(body.stream().filter(votes).toList(), index);
        hasNumbers = cells.stream().anyMatch(NumberReader::isNumber);
        hasFractions = body.stream().anyMatch(row -> row.isNumber(index) && !row.isIndex(index));
        isBeyondOne = cells.stream().anyMatch(cell -> Math.abs(NumberReader.guess(cell)) > EntryCollector.FAR);
        isDated = Title.DATE.matches(title)
                || 2 * cells.stream().filter(DateText::isDate).count() > cells.size();
        isAsOf = isDated && distinct == 1 && (Title.DATE.matches(title) || !DateText.isPeriod(cells.get(0)));
        isRemark = Title.REMARK.matches(title);
        isCounter = RowChecks.countUp(cells);
        isTitled = Title.COEFFICIENT.matches(title) || head.quantity().hasTitle(title);
        isTest = head.quantity().isCorrelation()
                && (Title.isTest(title) || title.matches("(?i)s\\.?e\\.?|std?[ ._]*err(?:or)?"));
    }

    boolean isBlank() {
        return cells.isEmpty() && title.isEmpty();
    }

    /** Its title in quotes, or else its number, for messages. */
    String shown() {
        return title.isEmpty() ? "column " + (index + 1) : Cell.quoted(title);
    }
}
