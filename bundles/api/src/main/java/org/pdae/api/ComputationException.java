package org.pdae.api;

/** The computation failed: exit status 3. The orchestrator adds the time, the place and the unknown. */
public final class ComputationException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final String advice;

    /** Makes a failure with its cause and what to try. The advice may be empty. */
    public ComputationException(String cause, String advice) {
        super(cause);
        this.advice = advice;
    }

    /** Returns what to try. */
    public String advice() {
        return advice;
    }
}
