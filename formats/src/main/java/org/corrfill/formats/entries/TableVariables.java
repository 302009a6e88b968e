package org.corrfill.formats.entries;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.corrfill.formats.Remedy;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.DateSystem;
import org.corrfill.formats.cells.FormulaGuard;
import org.corrfill.formats.cells.Limits;
import org.corrfill.formats.cells.Tag;
import org.jspecify.annotations.Nullable;

/** The variables that a file has named so far, in order, with their entries on the diagonal. */
public final class TableVariables {
    private final Map<String, Integer> indices = new HashMap<>();
    private final List<Variable> variables = new ArrayList<>();
    private final Map<String, String> fullNames = new HashMap<>();
    private final BitSet apart = new BitSet();
    private long line;
    private boolean labelled = true;
    private @Nullable DateSystem dateSystem;

    /** The variance is NaN until the diagonal gives one. */
    private record Variable(String name, String likeness, long line, Cell diagonal, double variance) {}

    TableVariables() {}

    /** Sets the line on which new variables are named, unless it is 0. */
    public void at(long number) {
        line = number == 0 ? line : number;
    }

    /** The variable's number, which is a new one if need be. */
    public int add(String label) {
        String name = Tag.off(label);
        Integer known = indices.get(name);
        if (known != null) {
            return known;
        }
        int number = variables.size();
        if (number == Limits.VARIABLES) {
            throw Limits.passed(0, "The file has more than", Limits.VARIABLES + " variables");
        }
        indices.put(name, number);
        variables.add(new Variable(name, Lookalikes.likeness(name), line, new Cell(0, name, name, ""), Double.NaN));
        return number;
    }

    public boolean isEmpty() {
        return variables.isEmpty();
    }

    public boolean has(String name) {
        return indices.containsKey(Tag.off(name));
    }

    /** Says that the table is a workbook's, so that its dates can be found by their serial numbers too. */
    public void countDays(DateSystem system) {
        dateSystem = system;
    }

    /** Says that the names are not the file's own. */
    public void markUnlabelled() {
        labelled = false;
    }

    /** Says that a name is only a part of the file's own, so that a merge can tell EUR 5Y from USD 5Y. */
    public void nameInFull(String name, String full) {
        fullNames.put(FormulaGuard.unescape(Tag.off(name)), full);
    }

    /** Says that two variables differ, even if their names look alike, since they are a pair. */
    public void tellApart(int a, int b) {
        if (a != b && variables.get(a).likeness.equals(variables.get(b).likeness)) {
            apart.set(a);
            apart.set(b);
        }
    }

    /** Says the same of all variables so far, as a square does. */
    public void tellAllApart() {
        Map<String, Integer> seen = new HashMap<>();
        for (int v = 0; v < variables.size(); v++) {
            tellApart(seen.getOrDefault(variables.get(v).likeness, v), v);
            seen.put(variables.get(v).likeness, v);
        }
    }

    double variance(int variable) {
        return variables.get(variable).variance;
    }

    void setVariance(int variable, Cell cell, double variance) {
        Variable old = variables.get(variable);
        variables.set(variable, new Variable(old.name, old.likeness, old.line, cell, variance));
    }

    Diagonal diagonal(List<Remedy> advice) {
        return new Diagonal(
                variables.stream().map(Variable::diagonal).toList(),
                variables.stream().mapToDouble(Variable::variance).toArray(),
                advice,
                new Disagreements());
    }

    List<String> names() {
        return variables.stream().map(Variable::name).toList();
    }

    long[] lines() {
        return variables.stream().mapToLong(Variable::line).toArray();
    }

    boolean isLabelled() {
        return labelled;
    }

    Map<String, String> fullNames() {
        return fullNames;
    }

    Lookalikes lookalikes() {
        return Lookalikes.of(apart.stream().mapToObj(v -> variables.get(v).name).toList());
    }

    /** Null unless some names are a workbook's dates. */
    @Nullable
    SpellingIndex datedSpellings() {
        Map<String, DateSystem> dates = new HashMap<>();
        for (Variable variable : variables) {
            if (dateSystem != null && DateSystem.isIso(variable.name)) {
                dates.put(variable.name, dateSystem);
            }
        }
        return dates.isEmpty() ? null : new SpellingIndex(List.of(""), List.of(names()), dates, lookalikes());
    }
}
