package org.pdae.api;

/** The input is refused: exit status 2. Make one with {@link Setting#refuse}, so that it names the place. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Makes a refusal whose message is complete. */
    public InputException(String message) {
        super(message);
    }
}
