package org.corrfill.formats.workbook;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.corrfill.formats.cells.DateSystem;
import org.corrfill.formats.cells.Limits;
import org.jspecify.annotations.Nullable;

/** What a workbook's sheets have in common: their list, the shared texts, the date formats and the settings. */
final class Book {
    /** Blanks count too, since a far cell in each row costs time but no bytes. */
    private static final long CELLS = 100_000_000;

    private static final String PROPERTIES = "docProps/app.xml";

    /** The built-in formats that show a date, in any locale. */
    private static final Pattern DATE_ID = Pattern.compile("1[4-7]|22|2[7-9]|3[016]|5[0-478]");

    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*+\"?|\\[[^]]*+]?|[\\\\_*].");
    private static final Pattern DATE_CODE = Pattern.compile("(?i)[dy]|mmm");

    private final Archive archive;
    private final List<Sheet> sheets = new ArrayList<>();
    private final List<String> texts = new ArrayList<>();
    private final BitSet dateStyles = new BitSet();
    private DateSystem dates = DateSystem.FROM_1900;
    private boolean stale;
    private boolean own;
    private @Nullable Boolean calculated;
    private long cells;

    /** A sheet, with its number from 1 and the part that holds it. */
    record Sheet(String name, int number, boolean visible, String part) {}

    Book(Archive archive) throws IOException {
        this.archive = archive;
        String main = relations("").getOrDefault("/officeDocument", "xl/workbook.xml");
        Map<String, String> parts = relations(main);
        try (Xml xml = archive.open(main)) {
            while (xml.next()) {
                if (xml.is("sheet")) {
                    boolean visible = !xml.attribute("state").matches("hidden|veryHidden");
                    String part = parts.getOrDefault(xml.attribute("id"), "");
                    sheets.add(new Sheet(xml.attribute("name"), sheets.size() + 1, visible, part));
                } else if (xml.is("workbookPr") && xml.isSet("date1904")) {
                    dates = DateSystem.FROM_1904;
                } else if (xml.is("calcPr")) {
                    stale = xml.isSet("fullCalcOnLoad");
                }
            }
        }
        if (sheets.isEmpty()) {
            throw new IOException("There is no sheet.");
        }
        if (archive.has(PROPERTIES)) {
            try (Xml xml = archive.open(PROPERTIES)) {
                while (xml.next()) {
                    own |= xml.is("Application") && xml.text().equals(WorkbookWriter.APPLICATION);
                }
            }
        }
        readTexts(parts.getOrDefault("/sharedStrings", "xl/sharedStrings.xml"));
        readStyles(parts.getOrDefault("/styles", "xl/styles.xml"));
    }

    List<Sheet> sheets() {
        return sheets;
    }

    StoredRows open(Sheet sheet) throws IOException {
        return new StoredRows(archive.open(sheet.part), this);
    }

    boolean mayMerge(Sheet sheet) throws IOException {
        return archive.mayMerge(sheet.part);
    }

    String text(int number) {
        return texts.get(number);
    }

    boolean showsDate(String style) {
        return !dateStyles.isEmpty() && dateStyles.get(style.isEmpty() ? 0 : Integer.parseInt(style));
    }

    DateSystem dates() {
        return dates;
    }

    /** Whether it was last saved by corrfill, so that a space around a label is part of it. */
    boolean isOwn() {
        return own;
    }

    /** Whether the workbook asks to be calculated when it is opened, as those do that a script has written. */
    boolean isStale() {
        return stale;
    }

    /** Whether Excel has recorded the order in which it calculated, or any formula stores more than a placeholder. */
    boolean isCalculated() throws IOException {
        if (calculated == null) {
            boolean found = archive.has("xl/calcChain.xml");
            long before = cells;
            for (int s = 0; s < sheets.size() && !found; s++) {
                try (StoredRows rows = open(sheets.get(s))) {
                    while (!found && rows.next()) {
                        found = rows.cells().stream().anyMatch(cell -> cell.formula() && !cell.isPlaceholder());
                    }
                }
            }
            cells = before;
            calculated = found;
        }
        return calculated;
    }

    /** Counts cells that have cost time. */
    void spend(long count) {
        cells += count;
        if (cells > CELLS) {
            throw Limits.passed(0, "The workbook spans more than", CELLS + " cells");
        }
    }

    /** The parts that one refers to, each by its id and by the end of its type, such as /styles. */
    private Map<String, String> relations(String part) throws IOException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
        Map<String, String> parts = new HashMap<>();
        if (archive.has(list)) {
            try (Xml xml = archive.open(list)) {
                while (xml.next()) {
                    String type = xml.attribute("Type");
                    String target = resolved(folder, xml.attribute("Target"));
                    parts.put(xml.attribute("Id"), target);
                    parts.put(type.substring(Math.max(0, type.lastIndexOf('/'))), target);
                }
            }
        }
        return parts;
    }

    private static String resolved(String folder, String target) {
        Deque<String> steps = new ArrayDeque<>();
        for (String step : (target.startsWith("/") ? target : folder + target).split("/", -1)) {
            if (step.equals("..")) {
                steps.pollLast();
            } else if (!step.isEmpty() && !step.equals(".")) {
                steps.add(step);
            }
        }
        return String.join("/", steps);
    }

    private void readTexts(String part) throws IOException {
        if (archive.has(part)) {
            try (Xml xml = archive.open(part)) {
                while (xml.next()) {
                    if (xml.is("si")) {
                        String text = xml.richText();
                        texts.add(text.isEmpty() ? "" : text);
                    }
                }
            }
        }
    }

    private void readStyles(String part) throws IOException {
        if (!archive.has(part)) {
            return;
        }
        Map<String, Boolean> custom = new HashMap<>();
        try (Xml xml = archive.open(part)) {
            while (xml.next() && !xml.is("cellXfs")) {
                if (xml.is("numFmt")) {
                    String code = LITERAL.matcher(xml.attribute("formatCode")).replaceAll("");
                    custom.put(
                            xml.attribute("numFmtId"),
                            DATE_CODE.matcher(code).find() && !code.contains("#") && !code.contains("Standard"));
                }
            }
            int style = 0;
            for (int outer = xml.depth(); xml.nextWithin(outer); ) {
                if (xml.is("xf")) {
                    String id = xml.attribute("numFmtId");
                    dateStyles.set(
                            style++, custom.getOrDefault(id, DATE_ID.matcher(id).matches()));
                }
            }
        }
    }
}
