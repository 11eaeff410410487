package org.pdae.api.internal.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DigitsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.372738 | 2.96e-5 | 0.37274 ± 0.00003
            0.372701 | 2.2e-5 | 0.37270 ± 0.00003
            -9.44 | 0.00096 | -9.440 ± 0.001
            1234.5 | 36 | 1230 ± 40
            1.32512e18 | 1.7e15 | 1.325e18 ± 2e15
            4.2e-9 | 3e-12 | 4.200e-9 ± 3e-12
            0.1 | 2e-16 | 0.1 ± 2e-16
            -1e-9 | 0.02 | 0.00 ± 0.02
            1e-20 | 3e-14 | 0 ± 3e-14
            0.9996 | 0.002 | 1.000 ± 0.002
            0.123456789 | 0 | 0.123457
            0.123456789 | NaN | 0.123457
            Infinity | 1 | Infinity
            """)
    void aValueEndsAtTheDigitOfItsError(double value, double error, String shown) {
        assertThat(Digits.withError(value, error)).isEqualTo(shown);
    }
}
