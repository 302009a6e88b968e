package org.corrfill.formats.cells;

/**
 * Keeps a label in CSV from being taken for a formula, by a leading apostrophe.
 *
 * <p>A label is guarded if, after any apostrophes of its own, it starts with a sign that opens a formula, or with a
 * space or control character that could hide one. So {@code =A} becomes {@code '=A} and {@code '=A} becomes
 * {@code ''=A}, while {@code 'A} stays as it is. Since cells lose their padding, a label that ends in a space,
 * before any apostrophes, gets one at its end in the same way.
 */
public final class FormulaGuard {
    /** With their full-width forms, which East Asian spreadsheets accept. */
    private static final String SIGNS = "=+-@＝＋－＠";

    private FormulaGuard() {}

    public static String escape(String label) {
        String closed = endsInPadding(label) ? label + "'" : label;
        return needsGuard(closed) ? "'" + closed : closed;
    }

    /** The inverse of {@link #escape}. */
    public static String unescape(String cell) {
        String closed = cell.startsWith("'") && needsGuard(cell) ? cell.substring(1) : cell;
        return closed.endsWith("'") && endsInPadding(closed) ? closed.substring(0, closed.length() - 1) : closed;
    }

    private static boolean endsInPadding(String label) {
        int end = label.length();
        while (end > 0 && label.charAt(end - 1) == '\'') {
            end--;
        }
        return end > 0 && Row.isPadding(label.charAt(end - 1));
    }

    private static boolean needsGuard(String label) {
        for (int i = 0; i < label.length(); i++) {
            char c = label.charAt(i);
            if (c != '\'') {
                return SIGNS.indexOf(c) >= 0 || Character.isISOControl(c) || Row.isPadding(c);
            }
        }
        return false;
    }
}
