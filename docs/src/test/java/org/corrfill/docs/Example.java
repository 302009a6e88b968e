package org.corrfill.docs;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.corrfill.docs.Page.Line;

/** One program made of a page's Java: a block that is a whole class, or all the blocks of statements in order. */
record Example(Page page, String className, List<Line> lines) {
    private static final Pattern MAIN = Pattern.compile("\\bstatic\\s+void\\s+main\\s*\\(");
    private static final Pattern CLASS = Pattern.compile("(?m)^(?:public |final )*class (\\w+)");
    private static final Pattern PACKAGE = Pattern.compile("package ([\\w.]+);.*");

    /** The programs of a page, each of which imports these packages without saying so. */
    static List<Example> allOf(Page page, List<String> packages) {
        String implied = packages.stream().map(p -> "import " + p + ".*;").collect(Collectors.joining());
        List<Example> examples = new ArrayList<>();
        List<Line> imports = new ArrayList<>();
        List<Line> statements = new ArrayList<>();
        for (List<Line> block : page.javaBlocks()) {
            Matcher name = CLASS.matcher(join(block));
            if (MAIN.matcher(join(block)).find() && name.find()) {
                examples.add(ofClass(page, name.group(1), block, implied));
            } else {
                block.forEach(line -> (line.text().startsWith("import ") ? imports : statements).add(line));
            }
        }
        if (!imports.isEmpty() || !statements.isEmpty()) {
            List<Line> lines = new ArrayList<>(imports);
            int first = (statements.isEmpty() ? imports : statements).get(0).number();
            String opening = "class PageExample { public static void main(String[] pageArguments) throws Exception {";
            lines.add(new Line(first, implied + opening));
            lines.addAll(statements);
            lines.add(new Line(lines.get(lines.size() - 1).number(), "}}"));
            examples.add(new Example(page, "PageExample", lines));
        }
        return examples;
    }

    String source() {
        return join(lines);
    }

    String fileName() {
        return className.substring(className.lastIndexOf('.') + 1) + ".java";
    }

    /** A fault on a line of {@link #source()}, with the page and its own line in front. */
    String at(long sourceLine, String fault) {
        int index = (int) Math.max(0, Math.min(sourceLine, lines.size()) - 1);
        return page.at(lines.get(index).number(), fault);
    }

    private static Example ofClass(Page page, String name, List<Line> block, String implied) {
        Matcher declared = PACKAGE.matcher(block.get(0).text());
        List<Line> lines = new ArrayList<>(block);
        lines.add(declared.matches() ? 1 : 0, new Line(block.get(0).number(), implied));
        return new Example(page, declared.matches() ? declared.group(1) + "." + name : name, lines);
    }

    private static String join(List<Line> lines) {
        return lines.stream().map(Line::text).collect(Collectors.joining("\n"));
    }
}
