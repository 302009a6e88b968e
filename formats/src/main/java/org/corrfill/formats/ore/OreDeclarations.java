package org.corrfill.formats.ore;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.Limits;

/** The factors that a CrossAssetModel declares, which are the ones that ORE simulates. */
final class OreDeclarations {
    private static final int MAX_CREDIT_STATES = 10_000;

    private final XmlElement model;
    private final List<OreFactor> factors = new ArrayList<>();

    private OreDeclarations(XmlElement model) {
        this.model = model;
    }

    /** Empty if the model does not say. */
    static String domesticCurrency(XmlElement model) {
        return model.first("DomesticCcy")
                .or(() -> model.items("Currencies", "Currency").stream().findFirst())
                .map(OreDeclarations::code)
                .orElse("");
    }

    static List<OreFactor> factors(XmlElement model) {
        return new OreDeclarations(model).read();
    }

    private List<OreFactor> read() {
        List<XmlElement> currencies = model.items("Currencies", "Currency");
        Map<String, Integer> rates = rateFactors();
        currencies.forEach(currency -> add("IR", code(currency), rates));
        String domestic = domesticCurrency(model);
        for (XmlElement currency : currencies) {
            if (!currency.value().equals(domestic)) {
                factors.add(OreFactor.parse("FX:" + currency.value() + domestic, "", currency.line()));
            }
        }
        Map<String, Integer> inflation = inflationFactors();
        names("InflationIndices", "InflationIndex").forEach(name -> add("INF", name, inflation));
        names("CreditNames", "CreditName").forEach(name -> add("CR", name, Map.of()));
        names("Equities", "Equity").forEach(name -> add("EQ", name, Map.of()));
        names("Commodities", "Commodity").forEach(name -> add("COM", name, Map.of()));
        int states = creditStates();
        for (int state = 0; state < states; state++) {
            add("CrState", String.valueOf(state), Map.of());
        }
        return factors;
    }

    /** How many factors each currency's rate has. LGM has one. */
    private Map<String, Integer> rateFactors() {
        Map<String, Integer> counts = new HashMap<>();
        model.items("InterestRateModels", "LGM").forEach(lgm -> counts.put(currency(lgm), 1));
        model.items("InterestRateModels", "HWModel").forEach(hw -> counts.put(currency(hw), hullWhiteFactors(hw)));
        return counts;
    }

    /** One for each principal component if the calibration is statistical, and otherwise for each row of sigma. */
    private static int hullWhiteFactors(XmlElement hw) {
        int components = hw.items("PCALoadings", "Loadings").size();
        int rows = hw.first("Volatility")
                .flatMap(volatility -> volatility.first("InitialValue"))
                .map(value -> value.items("Sigma", "Row").size())
                .orElse(0);
        boolean statistical = hw.first("CalibrationType")
                .filter(type -> type.value().equalsIgnoreCase("StatisticalWithRiskNeutralVolatility"))
                .isPresent();
        return Math.max(1, rows == 0 || (statistical && components > 0) ? components : rows);
    }

    /** How many factors each index has. Dodgson-Kainth has one. Jarrow-Yildirim has the real rate and the index. */
    private Map<String, Integer> inflationFactors() {
        Map<String, Integer> counts = new HashMap<>();
        model.first("InflationIndexModels").stream()
                .flatMap(list -> list.children().stream())
                .filter(one -> List.of("LGM", "DodgsonKainth", "JarrowYildirim").contains(one.name()))
                .forEach(one -> counts.put(one.attribute("index"), one.name().equals("JarrowYildirim") ? 2 : 1));
        return counts;
    }

    private int creditStates() {
        List<XmlElement> counts = model.items("CreditStates", "NumberOfFactors");
        if (counts.isEmpty()) {
            return 0;
        }
        String count = counts.get(0).value();
        if (!count.matches("[0-9]{1,9}") || Integer.parseInt(count) > MAX_CREDIT_STATES) {
            throw new InvalidTableException(
                    Code.NAME,
                    counts.get(0).line(),
                    Cell.quoted(count) + " is not a number of credit states. Give one from 0 to " + MAX_CREDIT_STATES
                            + ".");
        }
        return Integer.parseInt(count);
    }

    private Stream<String> names(String list, String item) {
        return model.items(list, item).stream().map(XmlElement::value).filter(name -> !name.isEmpty());
    }

    private void add(String type, String name, Map<String, Integer> counts) {
        int count = counts.getOrDefault(name, counts.getOrDefault("default", 1));
        if (factors.size() + count > Limits.ORE_FACTORS) {
            throw Limits.passed(model.line(), "The model declares more than", Limits.ORE_FACTORS + " factors");
        }
        for (int index = 0; index < count; index++) {
            factors.add(new OreFactor(type, name, index));
        }
    }

    private static String code(XmlElement currency) {
        if (!currency.value().matches("[A-Za-z0-9]{3}")) {
            throw new InvalidTableException(
                    Code.NAME,
                    currency.line(),
                    Cell.quoted(currency.value()) + " is not a currency. Give a three-letter code.");
        }
        return currency.value();
    }

    /** A model's key is "default", a currency, or an index such as EUR-EURIBOR-6M. */
    private static String currency(XmlElement rateModel) {
        String key = rateModel.attribute(rateModel.attribute("key").isEmpty() ? "ccy" : "key");
        return key.startsWith("-", OreFactor.CURRENCY) ? key.substring(0, OreFactor.CURRENCY) : key;
    }
}
