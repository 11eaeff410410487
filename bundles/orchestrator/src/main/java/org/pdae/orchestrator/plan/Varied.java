package org.pdae.orchestrator.plan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.pdae.api.InputException;
import org.pdae.api.Setting;
import org.pdae.api.internal.model.Line;
import org.pdae.api.internal.model.Model;
import org.pdae.expression.Scope;
import org.pdae.expression.internal.Spelling;

/**
 * A parameter whose sensitivities are wanted. How the equations, the start and the results depend on it is seen from
 * two twins of the run, in which it is a little lower and a little higher. That covers whatever it reaches, the grid included.
 *
 * @param unit its magnitude, or 1 if it is 0. A tangent is the derivative times this, and so has the units of the state
 * @param twins the lower and the higher
 */
public record Varied(String name, double unit, List<Plan> twins) {
    /** How far each twin lies off, in units. A central difference then loses as much to rounding as to curvature: 1e-10. */
    public static final double STEP = 0x1p-17;

    /** No sensitivity is known to a smaller share of itself. All runs have that error alike, so none shows it. */
    private static final double PRECISION = 1e-9;

    /** Nor to a smaller share of its quantity over the unit. Terms that cancel in one, as in a balance, leave their curvature. */
    private static final double PRECISION_OF_QUANTITY = 2e-8;

    /** Each costs about half a run. A round figure. */
    public static final int MOST = 50;

    /** The error that the twins leave in a sensitivity of some quantity. */
    public double leastError(double sensitivity, double quantity) {
        return Math.max(PRECISION * Math.abs(sensitivity), PRECISION_OF_QUANTITY * Math.abs(quantity) / unit);
    }

    /** Those that a plan's run file lists. The reader makes a plan of other settings. */
    static List<Varied> read(Setting written, Plan plan, Function<Setting, Plan> reader) {
        Setting listed = written.get("sensitivity");
        if (listed.items().size() > MOST) {
            throw listed.refuse("there are more parameters than the limit of " + MOST, "");
        }
        if (listed.items().isEmpty()) {
            return List.of();
        }
        if (plan.output().probes().isEmpty() && plan.output().quantities().isEmpty()) {
            throw listed.refuse(
                    "sensitivities are those of probes and quantities, and there are none",
                    "Add some under output, as in probes: [{x: 0.5}].");
        }
        if (plan.method().rungeKutta().isEmpty() && !plan.isSteady()) {
            throw listed.refuse(plan.method().name() + " has no sensitivities", "Take a Runge-Kutta method.");
        }
        Switches.requireContinuous(plan.model(), listed);
        Map<String, Varied> all = new LinkedHashMap<>();
        listed.items()
                .forEach(item ->
                        all.computeIfAbsent(key(item, plan.settings()), name -> of(name, item, written, plan, reader)));
        return List.copyOf(all.values());
    }

    /** The key under {@code parameters} that a setting names. */
    public static String key(Setting name, Setting settings) {
        Set<String> keys = settings.get("parameters").entries().keySet();
        return keys.stream()
                .filter(key -> Scope.namesIn(key).equals(Scope.namesIn(name.text())))
                .findFirst()
                .orElseThrow(() -> name.refuse(
                        name.text() + " is no parameter",
                        Spelling.nearest(name.text(), List.copyOf(keys))
                                .map(near -> "Did you mean " + near + "?")
                                .orElse("Give it a value under parameters.")));
    }

    /** The value of a parameter in settings that are bound. */
    public static double value(String key, Setting settings) {
        return settings.get("parameters")
                .entries()
                .getOrDefault(key, Setting.absent(settings.origin()))
                .number();
    }

    /** Some settings with another value for a parameter. */
    public static Setting with(Setting settings, String key, double value) {
        Setting parameters = settings.get("parameters");
        Map<String, Setting> entries = parameters.entries();
        entries.computeIfPresent(key, (own, old) -> Setting.of(old.origin(), Double.toString(value)));
        return settings.with("parameters", Setting.of(parameters.origin(), entries));
    }

    private static Varied of(String name, Setting item, Setting written, Plan plan, Function<Setting, Plan> reader) {
        double value = value(name, plan.settings());
        double unit = value == 0 ? 1 : Math.abs(value);
        // The twins take the run's own times, and need not read its tables again.
        Setting nothing = Setting.absent(written.origin());
        Setting shared = written.with("tables", plan.settings().get("tables"))
                .with("output", written.get("output").with("times", nothing).with("every", nothing));
        return new Varied(
                name,
                unit,
                DoubleStream.of(-STEP, STEP)
                        .mapToObj(offset -> {
                            try {
                                Plan twin = reader.apply(with(shared, name, value + offset * unit));
                                requireAlike(plan.model(), twin.model());
                                return twin;
                            } catch (InputException unfit) {
                                throw item.refuse(
                                        "there is no sensitivity to " + name + ", since with a value slightly "
                                                + (offset < 0 ? "lower" : "higher") + " " + unfit.getMessage(),
                                        "");
                            }
                        })
                        .toList());
    }

    private static void requireAlike(Model own, Model twin) {
        if (own.start() != twin.start() && !own.wording().steady()) {
            throw new InputException("the run starts at another time");
        }
        if (!places(own).equals(places(twin))) {
            throw new InputException("the equations are of another kind");
        }
        if (!stretches(own).equals(stretches(twin))) {
            throw new InputException("edges of regions part that now coincide");
        }
        Switches.requireFollowed(own, twin);
    }

    private static List<Integer> stretches(Model model) {
        return model.regions().isEmpty()
                ? List.of()
                : Line.all(model).stream().map(Line::stretches).toList();
    }

    /** The box and the points of each unknown. The names of pdae's own may hold a coordinate, and so may differ. */
    private static List<List<Object>> places(Model model) {
        return model.unknowns().stream()
                .<List<Object>>map(
                        name -> List.of(model.boxOf(name), model.staggering().of(name)))
                .toList();
    }
}
