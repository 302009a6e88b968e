package org.corrfill.docs;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Wraps a call to {@link Figures#check} around each value whose statement ends in a comment that starts with a number.
 * The value is what the statement assigns, prints or computes. Every line keeps its number.
 */
final class FigureProbes extends TreeScanner<Void, Void> {
    /** Code, in which a string is skipped whole, and then the comment. */
    private static final Pattern COMMENTED =
            Pattern.compile("\\s*+(?:\"(?:\\\\.|[^\"\\\\])*+\"|(?!//).)++//\\s*((?>" + Figures.NUMBER + "))(?!\\w)");

    private final Map<Integer, String> figures;
    private final CompilationUnitTree unit;
    private final SourcePositions positions;
    /** For each line that has a figure, the value of the last statement that ends on it. */
    private final Map<Integer, Tree> values = new TreeMap<>();

    private FigureProbes(Map<Integer, String> figures, JavacTask task) throws IOException {
        this.figures = figures;
        unit = task.parse().iterator().next();
        positions = Trees.instance(task).getSourcePositions();
    }

    /** The figure of each line of source that has one. */
    static Map<Integer, String> figures(Example example) {
        Map<Integer, String> figures = new TreeMap<>();
        for (int i = 0; i < example.lines().size(); i++) {
            Matcher comment = COMMENTED.matcher(example.lines().get(i).text());
            if (comment.lookingAt()) {
                figures.put(i + 1, comment.group(1));
            }
        }
        return figures;
    }

    /** The example's source with the probes in it. The task must be one that reads the plain source. */
    static String insert(Example example, JavacTask task) throws IOException {
        FigureProbes probes = new FigureProbes(figures(example), task);
        probes.scan(probes.unit, null);
        Map<Long, String> insertions = new TreeMap<>(Comparator.reverseOrder());
        probes.values.forEach((line, value) -> {
            String call = Figures.class.getName() + ".check(" + line + ", \"" + probes.figures.get(line) + "\", ";
            insertions.put(probes.positions.getStartPosition(probes.unit, value), call);
            insertions.put(probes.positions.getEndPosition(probes.unit, value), ")");
        });
        StringBuilder source = new StringBuilder(example.source());
        insertions.forEach((at, text) -> source.insert(at.intValue(), text));
        return source.toString();
    }

    @Override
    public Void visitVariable(VariableTree variable, Void unused) {
        super.visitVariable(variable, unused);
        if (variable.getInitializer() != null) {
            note(variable, variable.getInitializer());
        }
        return null;
    }

    @Override
    public Void visitExpressionStatement(ExpressionStatementTree statement, Void unused) {
        super.visitExpressionStatement(statement, unused);
        Tree value = statement.getExpression();
        if (value instanceof AssignmentTree assignment) {
            value = assignment.getExpression();
        } else if (value instanceof MethodInvocationTree call
                && call.getMethodSelect().toString().startsWith("System.out.print")
                && !call.getArguments().isEmpty()) {
            value = call.getArguments().get(call.getArguments().size() - 1);
        }
        note(statement, value);
        return null;
    }

    private void note(Tree statement, Tree value) {
        long end = positions.getEndPosition(unit, statement);
        int line = end < 0 ? 0 : (int) unit.getLineMap().getLineNumber(end);
        if (figures.containsKey(line)) {
            values.put(line, value);
        }
    }
}
