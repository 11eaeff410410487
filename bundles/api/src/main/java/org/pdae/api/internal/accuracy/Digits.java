package org.pdae.api.internal.accuracy;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.UnaryOperator;
import org.pdae.api.Numbers;

/** A number with those of its digits that its error leaves a meaning. */
public final class Digits {
    /** Between these powers of ten, zeros are easier to read than an exponent. */
    private static final int LEAST_PLAIN = -7;

    private static final int MOST_PLAIN = 5;

    /** A smaller value than this power of ten has an exponent, as {@link Numbers} gives it. */
    private static final int LEAST_PLAIN_VALUE = -3;

    private Digits() {}

    /** Returns such as "0.37270 ± 0.00003": the error rounded up to one digit, and the value rounded at that digit. */
    public static String withError(double value, double error) {
        // The first rounding keeps 0.30000000000000004 from becoming 0.4.
        return with(
                value,
                error,
                bar -> bar.round(new MathContext(2))
                        .round(new MathContext(1, RoundingMode.UP))
                        .stripTrailingZeros());
    }

    /** Returns such as "2.494 ± 0.069": a standard error is no bound, and keeps two digits. */
    public static String withStandardError(double value, double error) {
        return with(value, error, bar -> bar.round(new MathContext(2)));
    }

    private static String with(double value, double error, UnaryOperator<BigDecimal> rounding) {
        if (!Double.isFinite(value) || !Double.isFinite(error) || error <= 0) {
            return Numbers.show(value);
        }
        BigDecimal bar = rounding.apply(BigDecimal.valueOf(error));
        BigDecimal rounded = BigDecimal.valueOf(value).setScale(bar.scale(), RoundingMode.HALF_EVEN);
        int power = power(rounded.signum() == 0 ? bar : rounded);
        if (power < LEAST_PLAIN_VALUE || power > MOST_PLAIN) {
            return (rounded.signum() == 0 ? "0" : withExponent(rounded)) + " ± " + withExponent(bar);
        }
        return power(bar) < LEAST_PLAIN
                ? rounded.stripTrailingZeros().toPlainString() + " ± " + withExponent(bar)
                : rounded.toPlainString() + " ± " + bar.toPlainString();
    }

    private static int power(BigDecimal number) {
        return number.precision() - number.scale() - 1;
    }

    private static String withExponent(BigDecimal number) {
        return number.scaleByPowerOfTen(-power(number)).toPlainString() + "e" + power(number);
    }
}
