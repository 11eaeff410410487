package org.pdae.analyzers.start;

import java.util.List;
import java.util.Optional;
import org.pdae.analyzers.frozen.Subject;
import org.pdae.api.InputException;
import org.pdae.api.Numbers;

/** What is said of initial values that do not fit the equations, however the start is searched for. */
public final class Misfits {
    static final String CONSERVED = "; what they conserve was kept";
    static final String LOADED =
            "; the load came on top of it. If it is the pressure under the load, leave the displacement out";
    static final String OF_HALF_CELL =
            CONSERVED + ". That is its share of the jump on a wall, which a finer grid there makes smaller";
    static final String DERIVABLE = ". Leave it out to have it derived";

    private Misfits() {}

    static void refuseOpen(Subject subject, List<String> missing) {
        if (!missing.isEmpty()) {
            throw subject.settings()
                    .get("initial")
                    .refuse(
                            "the initial value of " + String.join(" and ", missing)
                                    + " is missing, and the equations do not fix it",
                            "Add it, as in initial: {" + missing.get(0) + ": 0}.");
        }
    }

    /** Returns the warning for an unknown whose start matters, and is neither given nor fixed. */
    public static String assumed(String unknown) {
        return "the initial value of " + unknown
                + " is not given, and is taken as 0, before any load or jump at the first time. Give it to end this warning";
    }

    static String changed(String unknown, double change) {
        return "the initial value of " + unknown + " does not fit the equations, and was changed by up to "
                + Numbers.show(change, 3);
    }

    /** Without an advice of its own it gives the usual one. */
    static InputException noneFound(Subject subject, String reason, Optional<String> advice) {
        return subject.settings()
                .get("initial")
                .refuse(
                        "at " + subject.wording().when(subject.problem().start())
                                + " no consistent initial values were found: " + reason,
                        advice.orElse(
                                "Check that the data are finite then, and give values near a solution for every unknown."));
    }
}
