package org.pdae.orchestrator.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pdae.api.Setting;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.phases.Refusals;
import org.pdae.expression.Expr;
import org.pdae.expression.Scope;
import org.pdae.expression.internal.Spelling;

/**
 * An entry of the events section, or the stop section.
 *
 * @param number its place among the events, from 0; {@link #UNLISTED} for the stop section
 * @param set the new values of scalars and of held parameters
 */
public record Event(int number, Trigger trigger, Map<String, Expr> set, boolean stops) {
    public static final int UNLISTED = -1;

    /** Each is looked for in every step. A round figure. */
    private static final int MOST_EVENTS = 200;

    /** Those of a run file, with the stop section last. */
    static List<Event> read(Setting settings, Model model) {
        List<Setting> items = settings.get("events").items();
        if (items.size() > MOST_EVENTS) {
            throw settings.get("events").refuse("there are more events than the limit of " + MOST_EVENTS, "");
        }
        Refusals refusals = new Refusals();
        List<Event> events = new ArrayList<>();
        for (int k = 0; k < items.size(); k++) {
            int number = k;
            refusals.check(() -> events.add(listed(number, items.get(number), model)));
        }
        Setting stop = settings.get("stop");
        if (stop.isPresent()) {
            refusals.check(() -> events.add(new Event(UNLISTED, ofStop(stop, model), Map.of(), true)));
        }
        refusals.throwAny();
        return List.copyOf(events);
    }

    private static Trigger ofStop(Setting stop, Model model) {
        if (!stop.isMap()) {
            return Trigger.read(stop, Optional.empty(), model);
        }
        return Trigger.read(
                stop.allowing(List.of("when", "at")).get("when").required("when: u > 4"),
                Optional.of(stop.get("at")).filter(Setting::isPresent).map(at -> OutputPlan.point(at, "event", model)),
                model);
    }

    private static Event listed(int number, Setting event, Model model) {
        if (!event.isMap()) {
            throw event.refuse(
                    "an event has keys", "Write it as in {when: u > 4, set: {k: 0}} or {when: u > 4, stop: true}.");
        }
        event.allowing(List.of("when", "set", "stop"));
        Map<String, Expr> set = new LinkedHashMap<>();
        event.get("set").entries().forEach((key, text) -> {
            String name = settable(key, text, model);
            Expr value = new Formulas(model, "a value that an event sets").number(text);
            // In backward time the hidden rate is that by -t.
            boolean reversed =
                    model.wording().backward() && !model.declaredScalars().contains(name);
            set.put(name, reversed ? value.negated() : value);
        });
        return new Event(
                number,
                Trigger.read(event.get("when").required("when: u > 4"), Optional.empty(), model),
                set,
                event.get("stop").or("false").flag());
    }

    /** A scalar, a parameter, or the rate of a scalar that has a second derivative. */
    private static String settable(String key, Setting text, Model model) {
        List<String> own = model.declaredScalars();
        List<String> allowed = Stream.concat(
                        own.stream(), own.stream().map(name -> name + "_t").filter(model.unknowns()::contains))
                .toList();
        String name = key.matches("[\\p{L}\\p{M}\\p{N}_]+") ? String.join("", Scope.namesIn(key)) : key;
        if (!allowed.contains(name)) {
            throw text.refuse(
                    "an event sets parameters and scalars, and " + key + " is "
                            + (model.declaredUnknowns().contains(name) ? "a field" : "neither"),
                    Spelling.nearest(
                                    name,
                                    Stream.concat(allowed.stream(), text.scope().values().keySet().stream())
                                            .toList())
                            .filter(near -> !model.declaredUnknowns().contains(name))
                            .map(near -> "Did you mean " + near + "?")
                            .orElse(""));
        }
        return name;
    }

    /** Such as "the event T > 60". */
    @Override
    public String toString() {
        return trigger.toString();
    }
}
