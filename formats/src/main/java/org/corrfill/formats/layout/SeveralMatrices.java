package org.corrfill.formats.layout;

/** A list with a further column, such as a date or a scenario, that says which matrix each pair belongs to. */
final class SeveralMatrices implements TableLayout {
    @Override
    public Finding examine(Evidence evidence) {
        PairColumns pairs = evidence.pairs();
        if (pairs == null || pairs.content() != PairColumns.Content.SEVERAL_MATRICES) {
            return Finding.ABSENT;
        }
        return new Finding.Match("several matrices", (rows, entries) -> {
            int column = pairs.groups().stream()
                    .filter(j -> !pairs.isConstant(j))
                    .findFirst()
                    .orElseThrow();
            rows.skip(pairs.start().start());
            throw new Group(pairs, column).refusal(rows, evidence.head().settings(), true);
        });
    }
}
