package org.corrfill.formats.layout;

import java.util.ArrayList;
import java.util.List;

/** V1, V2 and so on, for variables without labels. Each is made once, as every cell of a square asks for one. */
final class DefaultNames {
    private final List<String> names = new ArrayList<>();

    String get(int number) {
        while (names.size() <= number) {
            names.add("V" + (names.size() + 1));
        }
        return names.get(number);
    }
}
