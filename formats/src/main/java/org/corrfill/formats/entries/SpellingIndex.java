package org.corrfill.formats.entries;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.corrfill.currency.Factor;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.DateSystem;
import org.corrfill.formats.cells.PlainDecimal;
import org.jspecify.annotations.Nullable;

/**
 * Tells which names are one variable. It does not change once it is made.
 *
 * <p>Labels of one factor are, such as IR:EUR and IR:EUR:0, IR:EUR:10y and IR:EUR:10Y, or FX:GBPEUR and FX:GBP/EUR. So
 * is an exchange rate's inverse, with the opposite sign unless it is the volatility. An asset with a three-letter
 * currency is the one that ORE names without it, unless a single file has both names. A workbook's date is also its
 * serial number, and a name is its other Unicode forms, unless {@link Lookalikes} has them apart. Any other name is
 * only itself.
 */
public final class SpellingIndex {
    private static final int NOTED = 10;
    private static final String VOLATILITY = ":vol";

    /** The labels that have another form. Six digits are a serial number, not two currencies. */
    private static final Pattern VARIANT = Pattern.compile("(?:FX:(?:\\w+/\\w+|(?!\\d{6})\\w{6}(?::0)?)"
            + "|(?:IR|EQ|INF|CR|COM|CrState):.+:0\\d*|IR:\\w+:[\\w.]+)(?::vol)?");

    private static final Pattern PRICED = Pattern.compile("((?:EQ|INF|CR|COM):.+)/[A-Za-z0-9]{3}((?::vol)?)");

    private final List<String> variables = new ArrayList<>();
    /** The variable of each key, and the sign between the two. */
    private final Map<String, Match> matches = new HashMap<>();
    /** By an asset's key without a currency, its keys with one, and the first file of each. */
    private final Map<String, Map<String, String>> currencies = new HashMap<>();

    /** The names that are a workbook's dates, each with how that workbook counts days. */
    private final Map<String, DateSystem> dates;

    private final Lookalikes lookalikes;

    /** A variable's number, with -1 if the name is its inverse, and otherwise 1. */
    public record Match(int variable, int sign) {}

    /** What all labels of a factor have in common, and the sign between that and one label. */
    private record Key(String text, int sign) {}

    /** Numbers the variables of some files by first mention, given each file's names. */
    SpellingIndex(List<String> files, List<List<String>> names, Map<String, DateSystem> dates, Lookalikes lookalikes) {
        this.dates = dates;
        this.lookalikes = lookalikes;
        Map<String, String> firstFiles = new HashMap<>();
        Set<String> apart = new HashSet<>();
        for (int f = 0; f < files.size(); f++) {
            List<String> keys = names.get(f).stream()
                    .map(name -> key(lookalikes.form(name)).text)
                    .toList();
            Set<String> own = new HashSet<>(keys);
            for (String key : keys) {
                firstFiles.putIfAbsent(key, files.get(f));
                String bare = withoutCurrency(key);
                if (bare != null) {
                    currencies.computeIfAbsent(bare, k -> new LinkedHashMap<>()).putIfAbsent(key, files.get(f));
                    if (own.contains(bare)) {
                        apart.add(bare);
                    }
                }
            }
        }
        for (List<String> file : names) {
            for (String name : file) {
                Key key = key(dated(lookalikes.form(name)));
                String bare = withoutCurrency(key.text);
                String shared = key.text;
                if (bare != null && firstFiles.containsKey(bare) && !apart.contains(bare)) {
                    requireOneCurrency(bare, firstFiles.get(bare));
                    shared = bare;
                }
                if (!matches.containsKey(shared)) {
                    matches.put(shared, new Match(variables.size(), key.sign));
                    variables.add(name);
                }
                matches.put(key.text, matches.get(shared));
            }
        }
    }

    /** Whether two of one file's names are one variable. Ordinary names cost next to nothing. */
    static boolean hasTwins(List<String> names, Lookalikes lookalikes, Predicate<String> isName) {
        Set<String> keys = new HashSet<>();
        for (String name : names) {
            String key = key(lookalikes.form(name)).text;
            if (!key.equals(name) && (isName.test(key) || !keys.add(key))) {
                return true;
            }
        }
        return false;
    }

    /** The first name of each variable. */
    List<String> variables() {
        return variables;
    }

    /** The variable of any name, if it has exactly one. */
    Optional<Match> find(String name) {
        Key key = key(dated(lookalikes.form(name)));
        Match match = matches.get(key.text);
        if (match == null && dates.isEmpty() && DateSystem.isIso(name)) {
            return bySerial(name);
        }
        if (match == null) {
            String bare = withoutCurrency(key.text);
            Set<String> priced = currencies
                    .getOrDefault(bare == null ? key.text : bare, Map.of())
                    .keySet();
            if (bare != null && priced.isEmpty()) {
                match = matches.get(bare);
            } else if (bare == null && priced.size() == 1) {
                match = matches.get(priced.iterator().next());
            }
        }
        return Optional.ofNullable(match).map(found -> new Match(found.variable, found.sign * key.sign));
    }

    Map<String, DateSystem> dates() {
        return dates;
    }

    /** The date that a name is the serial number of, or else the name. */
    private String dated(String name) {
        double serial = dates.isEmpty() ? Double.NaN : PlainDecimal.orNaN(name);
        for (DateSystem system : DateSystem.values()) {
            if (DateSystem.isDate(serial) && dates.get(system.text(serial)) == system) {
                return system.text(serial);
            }
        }
        return name;
    }

    /** A date's variable among serial numbers, which do not say how they count, unless that leaves a doubt. */
    private Optional<Match> bySerial(String date) {
        List<Match> found = Stream.of(DateSystem.values())
                .flatMap(system -> system.serial(date).stream())
                .flatMap(serial -> Stream.of(serial, serial + ".0"))
                .flatMap(serial -> Stream.ofNullable(matches.get(serial)))
                .toList();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    /** The note on those of these names that a table has under another spelling, if there are any. */
    public static Optional<String> note(List<String> names, FileEntries table) {
        List<String> variables = table.graph().variables();
        List<String> others = names.stream()
                .filter(name -> !table.graph().contains(name))
                .distinct()
                .flatMap(name -> table.find(name).stream()
                        .map(match -> Cell.shown(name)
                                + (match.sign < 0 ? " as the inverse of " : " as ")
                                + Cell.shown(variables.get(match.variable))))
                .toList();
        if (others.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of("Other spellings are taken as one variable: " + Cell.listed(others) + ".");
    }

    private void requireOneCurrency(String bare, String file) {
        Map<String, String> priced = Objects.requireNonNull(currencies.get(bare));
        if (priced.size() > 1) {
            throw new InvalidTableException(
                    Code.NAME,
                    Cell.shown(bare) + " in " + file + " could be "
                            + priced.entrySet().stream()
                                    .limit(NOTED)
                                    .map(one -> Cell.shown(one.getKey()) + " in " + one.getValue())
                                    .collect(Collectors.joining(" or "))
                            + ". Add its currency, or give the asset another name in each other currency.");
        }
    }

    private static Key key(String name) {
        if (!(name.startsWith("FX:") || name.startsWith("IR:") || name.contains(":0"))
                || !VARIANT.matcher(name).matches()) {
            return new Key(name, 1);
        }
        Factor factor;
        try {
            factor = Factor.parse(name);
        } catch (IllegalArgumentException e) {
            return new Key(name, 1);
        }
        String label = factor.label();
        if (factor.kind() != Factor.Kind.EXCHANGE_RATE) {
            return new Key(label, 1);
        }
        String suffix = factor.isVolatility() ? VOLATILITY : "";
        String quote = label.substring(label.indexOf('/') + 1, label.length() - suffix.length());
        if (factor.currency().compareTo(quote) < 0) {
            return new Key(label, 1);
        }
        return new Key(Factor.exchangeRate(quote, factor.currency()).label() + suffix, factor.isVolatility() ? 1 : -1);
    }

    /** Null unless the key is that of an asset with a currency. The B of EQ:BRK/B is none. */
    private static @Nullable String withoutCurrency(String key) {
        if (key.indexOf('/') < 0) {
            return null;
        }
        Matcher parts = PRICED.matcher(key);
        return parts.matches() ? parts.group(1) + parts.group(2) : null;
    }
}
