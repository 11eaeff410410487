package org.pdae.expression;

/** An expression that cannot be read or has grown past the limits. */
public final class ExpressionException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final String advice;

    ExpressionException(String cause, String advice) {
        super(cause);
        this.advice = advice;
    }

    /** Returns what to try; empty if there is nothing to add to the message. */
    public String advice() {
        return advice;
    }
}
