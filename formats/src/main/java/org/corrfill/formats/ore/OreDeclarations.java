package org.corrfill.formats.ore;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.Refusal;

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
        for (XmlElement currency : currencies) {
            String code = code(currency);
            add("IR", code, rateFactors(code));
        }
        String domestic = domesticCurrency(model);
        for (XmlElement currency : currencies) {
            if (!currency.value().equals(domestic)) {
                factors.add(OreFactor.parse("FX:" + currency.value() + domestic, "", currency.line()));
            }
        }
        names("InflationIndices", "InflationIndex").forEach(name -> add("INF", name, inflationFactors(name)));
        names("CreditNames", "CreditName").forEach(name -> add("CR", name, 1));
        names("Equities", "Equity").forEach(name -> add("EQ", name, 1));
        names("Commodities", "Commodity").forEach(name -> add("COM", name, 1));
        int states = creditStates();
        for (int state = 0; state < states; state++) {
            add("CrState", String.valueOf(state), 1);
        }
        return factors;
    }

    /** LGM has one. Hull-White has one for each row of sigma, or for each principal component. */
    private int rateFactors(String currency) {
        List<XmlElement> models = model.items("InterestRateModels", "HWModel");
        // A key is a currency, or an index such as EUR-EURIBOR-6M.
        return last(models, hw -> key(hw).equals(currency) || key(hw).startsWith(currency + "-"))
                .or(() -> last(models, hw -> key(hw).equals("default")))
                .map(hw -> {
                    int components = hw.items("PCALoadings", "Loadings").size();
                    int rows = hw.first("Volatility")
                            .flatMap(volatility -> volatility.first("InitialValue"))
                            .map(value -> value.items("Sigma", "Row").size())
                            .orElse(0);
                    return rows > 0 ? rows : Math.max(1, components);
                })
                .orElse(1);
    }

    /** Dodgson-Kainth has one. Jarrow-Yildirim has the real rate and the index. */
    private int inflationFactors(String index) {
        List<XmlElement> models = model.first("InflationIndexModels").stream()
                .flatMap(list -> list.children().stream())
                .filter(one -> List.of("LGM", "DodgsonKainth", "JarrowYildirim").contains(one.name()))
                .toList();
        return last(models, one -> one.attribute("index").equals(index))
                .or(() -> last(models, one -> one.attribute("index").equals("default")))
                .map(one -> one.name().equals("JarrowYildirim") ? 2 : 1)
                .orElse(1);
    }

    private int creditStates() {
        List<XmlElement> counts = model.items("CreditStates", "NumberOfFactors");
        if (counts.isEmpty()) {
            return 0;
        }
        String count = counts.get(0).value();
        if (!count.matches("[0-9]{1,9}") || Integer.parseInt(count) > MAX_CREDIT_STATES) {
            throw new Refusal(
                    counts.get(0).line(),
                    Cell.quoted(count) + " is not a number of credit states. Give one from 0 to " + MAX_CREDIT_STATES
                            + ".");
        }
        return Integer.parseInt(count);
    }

    private Stream<String> names(String list, String item) {
        return model.items(list, item).stream().map(XmlElement::value).filter(name -> !name.isEmpty());
    }

    private void add(String type, String name, int count) {
        for (int index = 0; index < count; index++) {
            factors.add(new OreFactor(type, name, index));
        }
    }

    private static String code(XmlElement currency) {
        if (!currency.value().matches("[A-Za-z0-9]{3}")) {
            throw new Refusal(
                    currency.line(), Cell.quoted(currency.value()) + " is not a currency. Give a three-letter code.");
        }
        return currency.value();
    }

    private static String key(XmlElement rateModel) {
        return rateModel.attribute(rateModel.attribute("key").isEmpty() ? "ccy" : "key");
    }

    private static Optional<XmlElement> last(List<XmlElement> models, Predicate<XmlElement> test) {
        return models.stream().filter(test).reduce((earlier, later) -> later);
    }
}
