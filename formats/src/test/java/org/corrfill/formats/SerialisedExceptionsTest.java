package org.corrfill.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.util.List;
import org.corrfill.currency.CompletedModel;
import org.corrfill.currency.CrossCurrencyModel;
import org.corrfill.currency.Factor;
import org.corrfill.currency.FactorCorrelation;
import org.corrfill.formats.InvalidTableException.Code;
import org.junit.jupiter.api.Test;

class SerialisedExceptionsTest {
    @Test
    void aBadCellKeepsItsLineVariablesAndText() throws Exception {
        for (byte[] file : List.of(
                Tables.bytes("||,A,B|A,1,1.5|B,1.5,1"),
                Tables.workbook(",A,B|A,1,1.5|B,1.5,1"),
                Tables.bytes("||" + OreFiles.model("", OreFiles.pair("EQ:A", "EQ:B", "1.5"))))) {
            InvalidTableException original = failure(file);
            InvalidTableException copy = copy(original);
            assertThat(copy).hasMessage(original.getMessage());
            assertThat(copy.code()).isEqualTo(InvalidTableException.Code.OUT_OF_RANGE);
            assertThat(copy.remedies()).isEqualTo(original.remedies());
            assertThat(copy.problem()).isEqualTo(original.problem());
            assertThat(copy.line()).hasValue(4);
            assertThat(copy.variables()).hasSize(2).isEqualTo(original.variables());
            assertThat(copy.text()).hasValue("1.5");
            assertThat(copy.getStackTrace()).isEqualTo(original.getStackTrace());
        }
    }

    @Test
    void remediesSurvive() throws Exception {
        InvalidTableException copy = copy(failure(Tables.bytes(",A,B|A,1,ND|B,ND,1")));
        assertThat(Tables.advised(copy, Remedy.Option.UNKNOWN)).containsExactly("ND");
    }

    @Test
    void malformedXmlKeepsItsLine() throws Exception {
        InvalidTableException copy = copy(failure(Tables.bytes("<CrossAssetModel>|<a></b>")));
        assertThat(copy).satisfies(Tables.coded(Code.DAMAGED, 2));
    }

    @Test
    void aCauseThatCannotBeSerialisedLeavesItsTextAndTrace() throws Exception {
        InvalidTableException original = failure(Tables.edited(Tables.workbook(",A|A,1"), "</row>", "</wrong>"));
        Throwable cause = original.getCause();
        assertThatThrownBy(() -> copy(cause)).isInstanceOf(NotSerializableException.class);
        original.addSuppressed(new IllegalStateException("closing", cause));

        InvalidTableException copy = copy(copy(original));
        assertThat(copy).hasMessage(original.getMessage());
        assertThat(copy.getCause()).hasMessage(cause.toString());
        assertThat(copy.getCause().getStackTrace()).isEqualTo(cause.getStackTrace());
        assertThat(copy.getSuppressed()[0]).hasMessageContaining("closing");
    }

    @Test
    void aMismatchKeepsItsFactors() throws Exception {
        Factor first = Factor.rate("EUR");
        Factor second = Factor.rate("EUR", 1);
        CompletedModel full = CrossCurrencyModel.builder("EUR")
                .add(second)
                .set(first, first.volatility(), 0.1)
                .set(first, second, 0.2)
                .build()
                .complete();
        OreFile ore = OreFiles.read(OreFiles.model(
                        "", OreFiles.pair("IR:EUR", "EQ:A", "0.1"), OreFiles.pair("IR:EUR:1", "EQ:A", "0.1")))
                .ore()
                .orElseThrow();
        ModelMismatchException copy = copy(catchThrowableOfType(
                ModelMismatchException.class, () -> ore.write(full, OutputStream.nullOutputStream())));
        assertThat(copy.withoutSlot()).containsExactly(first.volatility());
        assertThat(copy.missing()).containsExactly("EQ:A");
        assertThat(copy.notZero()).containsExactly(new FactorCorrelation(first, second, 0.2));
    }

    private static InvalidTableException failure(byte[] file) {
        return catchThrowableOfType(
                InvalidTableException.class,
                () -> Tables.read(file, ReadOptions.defaults()).correlation());
    }

    @SuppressWarnings("unchecked")
    private static <T> T copy(T original) throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new ObjectOutputStream(bytes).writeObject(original);
        return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }
}
