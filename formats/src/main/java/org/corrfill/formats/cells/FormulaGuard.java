package org.corrfill.formats.cells;

/**
 * Keeps a label in CSV from being taken for a formula, by a leading apostrophe.
 *
 * <p>A label is guarded if, after any apostrophes of its own, it starts with a sign that opens a formula, or with a
 * space or control character that could hide one. So {@code =A} becomes {@code '=A} and {@code '=A} becomes
 * {@code ''=A}, while {@code 'A} stays as it is.
 */
public final class FormulaGuard {
    /** With their full-width forms, which East Asian spreadsheets accept. */
    private static final String SIGNS = "=+-@＝＋－＠";

    private FormulaGuard() {}

    public static String escape(String label) {
        return needsGuard(label) ? "'" + label : label;
    }

    /** The inverse of {@link #escape}. */
    static String unescape(String cell) {
        return cell.startsWith("'") && needsGuard(cell) ? cell.substring(1) : cell;
    }

    private static boolean needsGuard(String label) {
        for (int i = 0; i < label.length(); i++) {
            char c = label.charAt(i);
            if (c != '\'') {
                return SIGNS.indexOf(c) >= 0 || Character.isISOControl(c) || Character.isSpaceChar(c);
            }
        }
        return false;
    }
}
