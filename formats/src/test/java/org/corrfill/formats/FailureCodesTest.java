package org.corrfill.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.Remedy.Option;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FailureCodesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            {"X": {"X": 1, "Y": 0.5}}                                           ! FILE_TYPE
            <CrossAssetModel><a></b>                                            ! DAMAGED
            a,b,correlation                                                     ! EMPTY
            ,U,V|X,0.2,0.5|Y,0.1,0.3|Z,0.4,0.1                                  ! LAYOUT
            1,2,0.5|1,3,0.2|2,3,0.1                                             ! AMBIGUOUS
            Date,A,B|2023-03-01,.1,|2023-03-02,.2,|2023-03-03,.1,.3|2023-03-06,0,.1 ! HISTORY
            ,X,X|X,1,0.5|X,0.5,1                                                ! NAME
            ,X,Y|X,1,ND|Y,ND,1                                                  ! NUMBER
            X,Y,1.2                                                             ! OUT_OF_RANGE
            ,X,Y|X,4,0.5|Y,0.5,9                                                ! DIAGONAL
            X,Y,0.5|X,Y,0.3                                                     ! DISAGREEMENT
            """)
    void aFaultHasItsCode(String text, Code code) {
        assertThat(failure(text).code()).isEqualTo(code);
    }

    @Test
    void theMessageNamesTheMethodThatReadsTheFile() {
        String text = ",X,Y|X,1,ND|Y,ND,1";
        InvalidTableException failure = failure(text);
        assertThat(failure)
                .hasMessageStartingWith(failure.problem())
                .hasMessageContaining("ReadOptions.withUnknown(\"ND\")");
        ReadOptions advised = ReadOptions.defaults()
                .withUnknown(Tables.advised(failure, Option.UNKNOWN).get(0));
        assertThat(Tables.read(Tables.bytes(text), advised).correlation().variables())
                .containsExactly("X", "Y");
    }

    private static InvalidTableException failure(String text) {
        return catchThrowableOfType(
                InvalidTableException.class, () -> Tables.read(text).correlation());
    }
}
