package org.corrfill.formats.ore;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.cells.Limits;

/**
 * Hands text on to a parser, and notes where its tags and character data lie, which SAX does not report. It checks no
 * syntax, but refuses a DOCTYPE, or markup beyond the limits, before the parser meets it. Places count characters.
 */
final class XmlTags extends Reader {
    private static final String COMMENT = "<!--";
    private static final String CDATA = "<![CDATA[";
    private static final int MAX_LEAD = 200;

    /**
     * A start or end tag.
     *
     * @param quote that of its first attribute
     * @param lead the white space before it, from its last line break
     * @param endOfContent the end of the last line with content before it, or of that content if it is on the same line
     * @param data the character data since the previous tag
     */
    record Markup(
            int start, int end, int line, boolean closesItself, char quote, String lead, int endOfContent, Data data) {}

    /** How many runs of character data are not blank, and where the last lies without its padding. */
    record Data(int runs, int start, int end) {}

    private enum Context {
        TEXT,
        OPENING,
        TAG,
        QUOTED,
        COMMENT,
        INSTRUCTION,
        CDATA
    }

    private final Reader text;
    private final int firstLine;
    private final Deque<Markup> tags = new ArrayDeque<>();
    private final StringBuilder opening = new StringBuilder();
    private final StringBuilder lead = new StringBuilder();

    private Context state = Context.TEXT;
    private int place;
    private int line = 1;
    private char previous;
    private int markupStart;
    private int markupLine;
    private char firstQuote;
    private char quote;
    /** How many of the characters that end this comment, instruction or CDATA section have just come. */
    private int closers;

    private int attributes;
    private boolean inName;
    private int nameLength;

    private int endOfContent;
    private boolean brokeLine;
    private int runs;
    private boolean inRun;
    private int runStart;
    private int runEnd;

    /** The text must support marks. What precedes its first tag is held back, as the parser would refuse it. */
    XmlTags(Reader text) throws IOException {
        this.text = text;
        text.mark(1);
        for (int c = text.read(); c >= 0 && c != '<'; c = text.read()) {
            take((char) c);
            text.mark(1);
        }
        text.reset();
        firstLine = line;
    }

    /** The line that the parser takes for the first. */
    int firstLine() {
        return firstLine;
    }

    /** The next tag, which the parser must have read. */
    Markup next() {
        return tags.remove();
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        int count = text.read(target, offset, length);
        for (int i = 0; i < count; i++) {
            take(target[offset + i]);
        }
        if (state != Context.TEXT && place - markupStart > Limits.XML_TEXT) {
            throw Limits.passed(markupLine, "A tag or comment is longer than", Limits.XML_TEXT + " characters");
        }
        return count;
    }

    /** The text belongs to the caller. */
    @Override
    public void close() {}

    private void take(char c) {
        switch (state) {
            case TEXT -> inText(c);
            case OPENING -> inOpening(c);
            case TAG -> inTag(c);
            case QUOTED -> state = c == quote ? Context.TAG : Context.QUOTED;
            case COMMENT -> inSection(c, '-', 2);
            case INSTRUCTION -> inSection(c, '?', 1);
            case CDATA -> {
                // These two are in no number, so it is no loss to leave them out of the data.
                if (c > ' ' && c != ']' && c != '>') {
                    extendRun();
                }
                inSection(c, ']', 2);
            }
        }
        measureName(c);
        if (c == '\r' || (c == '\n' && previous != '\r')) {
            line++;
        }
        previous = c;
        place++;
    }

    /** A name may follow any delimiter in a tag, the start of an instruction, or the ampersand of an entity. */
    private void measureName(char c) {
        switch (c) {
            case ' ', '\t', '\r', '\n', '<', '>', '/', '=', '"', '\'', '?', '!', '&', '#', ';' -> {
                nameLength = 0;
                inName = switch (state) {
                    case TAG -> true;
                    case OPENING -> c == '<';
                    case INSTRUCTION -> place == markupStart + 1;
                    case TEXT, QUOTED -> c == '&';
                    case COMMENT, CDATA -> false;
                };
            }
            default -> {
                if (inName && ++nameLength > Limits.XML_NAME) {
                    throw Limits.passed(line, "An XML name is longer than", Limits.XML_NAME + " characters");
                }
            }
        }
    }

    private void inText(char c) {
        if (c == '<') {
            state = Context.OPENING;
            opening.setLength(0);
            opening.append(c);
            markupStart = place;
            markupLine = line;
            firstQuote = 0;
            closers = 0;
            attributes = 0;
            inRun = false;
        } else if (c > ' ') {
            extendRun();
            endContent();
        } else {
            if (c == '\r' || (c == '\n' && previous != '\r')) {
                endOfContent = brokeLine ? endOfContent : place;
                brokeLine = true;
                lead.setLength(0);
            }
            if (lead.length() < MAX_LEAD) {
                lead.append(c);
            }
        }
    }

    private void inOpening(char c) {
        if (opening.length() == 1 && c != '!') {
            state = c == '?' ? Context.INSTRUCTION : Context.TAG;
            return;
        }
        String start = opening.append(c).toString();
        if (start.equals(COMMENT)) {
            state = Context.COMMENT;
        } else if (start.equals(CDATA)) {
            state = Context.CDATA;
        } else if (!COMMENT.startsWith(start) && !CDATA.startsWith(start)) {
            throw new InvalidTableException(
                    Code.FILE_TYPE,
                    markupLine,
                    "A DOCTYPE or an entity declaration is refused, since it can draw in other files. Remove it.");
        }
    }

    private void inTag(char c) {
        if (c == '"' || c == '\'') {
            state = Context.QUOTED;
            quote = c;
            firstQuote = firstQuote == 0 ? c : firstQuote;
            if (++attributes > Limits.XML_ATTRIBUTES) {
                throw Limits.passed(markupLine, "An element has more than", Limits.XML_ATTRIBUTES + " attributes");
            }
        } else if (c == '>') {
            tags.add(new Markup(
                    markupStart,
                    place + 1,
                    markupLine,
                    previous == '/',
                    firstQuote,
                    lead.isEmpty() ? "" : lead.toString(),
                    endOfContent,
                    new Data(runs, runStart, runEnd)));
            runs = 0;
            endMarkup();
        }
    }

    private void inSection(char c, char closer, int needed) {
        if (c == '>' && closers >= needed) {
            endMarkup();
        }
        closers = c == closer ? closers + 1 : 0;
    }

    private void extendRun() {
        if (!inRun) {
            inRun = true;
            runs++;
            runStart = place;
        }
        runEnd = place + 1;
    }

    private void endMarkup() {
        state = Context.TEXT;
        inRun = false;
        endContent();
    }

    private void endContent() {
        lead.setLength(0);
        endOfContent = place + 1;
        brokeLine = false;
    }
}
