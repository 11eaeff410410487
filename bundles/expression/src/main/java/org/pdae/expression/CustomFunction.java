package org.pdae.expression;

import org.osgi.annotation.versioning.ConsumerType;

/** A function that is not built in: measured data, or a lambda from a Java program. It must be thread-safe. */
@ConsumerType
@FunctionalInterface
public interface CustomFunction {
    /** Returns the value. The array is reused by the caller. */
    double value(double[] arguments);

    /** Returns the number of arguments that it takes, or -1 for any. */
    default int arity() {
        return -1;
    }

    /** Returns the derivative by one argument; unless overridden, a fourth-order difference. */
    default CustomFunction partial(int argument) {
        return arguments -> {
            double[] shifted = arguments.clone();
            double h = 0x1p-10 * Math.max(1, Math.abs(arguments[argument]) / 64);
            double sum = 0;
            for (int k : new int[] {-2, -1, 1, 2}) {
                shifted[argument] = arguments[argument] + k * h;
                sum += (Math.abs(k) == 1 ? 8 : -1) * Integer.signum(k) * value(shifted);
            }
            return sum / (12 * h);
        };
    }

    /** Returns the values of the first argument at which the function is not smooth, in rising order. */
    default double[] kinks() {
        return new double[0];
    }
}
