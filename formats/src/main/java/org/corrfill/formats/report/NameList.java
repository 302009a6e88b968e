package org.corrfill.formats.report;

import java.util.List;

/** The first of some names, and how many {@code more} there are. */
record NameList(List<String> shown, int more) {
    private static final int LONGEST = 200;

    static NameList of(List<String> names, int most) {
        return new NameList(names.stream().limit(most).map(NameList::clip).toList(), Math.max(0, names.size() - most));
    }

    /** As much of a name as a page holds. */
    static String clip(String name) {
        return clip(name, LONGEST);
    }

    /** Cuts out the middle, as long names tend to differ at their ends. */
    static String clip(String name, int length) {
        if (name.codePointCount(0, name.length()) <= length) {
            return name;
        }
        return name.substring(0, name.offsetByCodePoints(0, length / 2)) + "…"
                + name.substring(name.offsetByCodePoints(name.length(), -((length - 1) / 2)));
    }
}
