package org.corrfill.formats.cells;

/**
 * What a cell means if it is a value, added to its text before anyone knows whether it is a value or a label. So a
 * layout sees an unknown or a number, while labels and messages lose the tag again. Each is a Unicode noncharacter.
 */
public enum Tag {
    UNKNOWN('\uFDD0'),
    NEGATIVE('\uFDD1');

    private final char mark;

    Tag(char mark) {
        this.mark = mark;
    }

    public String on(String text) {
        return text + mark;
    }

    boolean isOn(String text) {
        return !text.isEmpty() && text.charAt(text.length() - 1) == mark;
    }

    /** The text as the file has it. */
    public static String off(String text) {
        return UNKNOWN.isOn(text) || NEGATIVE.isOn(text) ? text.substring(0, text.length() - 1) : text;
    }
}
