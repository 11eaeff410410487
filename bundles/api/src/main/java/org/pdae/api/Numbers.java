package org.pdae.api;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as they are shown to people, the same in any locale. */
public final class Numbers {
    private Numbers() {}

    /** Returns a number rounded to six significant digits. */
    public static String show(double value) {
        return show(value, 6);
    }

    /** Returns a number rounded to some significant digits, without trailing zeros. */
    public static String show(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -3 && exponent < 6
                ? rounded.toPlainString()
                : rounded.movePointLeft(exponent).toPlainString() + "e" + exponent;
    }
}
