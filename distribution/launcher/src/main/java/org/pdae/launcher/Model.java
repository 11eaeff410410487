package org.pdae.launcher;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.pdae.api.ComputationException;
import org.pdae.api.Origin;
import org.pdae.api.Setting;
import org.pdae.api.Workers;
import org.pdae.api.internal.formats.Json;
import org.pdae.api.internal.jobs.Options;
import org.pdae.api.internal.jobs.Orchestrator;
import org.pdae.api.internal.jobs.Question;
import org.pdae.api.internal.phases.RunFiles;
import org.pdae.api.result.Frame;
import org.pdae.api.result.Report;
import org.pdae.expression.Coordinate;
import org.pdae.expression.CustomFunction;
import org.pdae.expression.Scope;

/** A run file built in code. It is immutable: each method returns a changed model. Errors are those of the command line. */
public final class Model {
    private static final Origin ORIGIN = Origin.of("the model");

    private final Host host;
    private final Setting settings;
    private final Optional<Path> out;

    Model(Host host, Setting settings, Optional<Path> out) {
        this.out = out;
        this.host = host;
        this.settings = settings;
    }

    static Model of(Host host, List<String> unknowns) {
        return new Model(host, Setting.absent(ORIGIN), Optional.empty())
                .set("output.formats", "[]")
                .texts("unknowns", unknowns);
    }

    /** Changes any setting, as {@code --set} does. The value's text is read as YAML, so numbers and lists will do. */
    public Model set(String key, Object value) {
        return new Model(
                host,
                host.service(RunFiles.class)
                        .override(
                                settings,
                                key,
                                value instanceof double[] list ? Arrays.toString(list) : value.toString(),
                                ORIGIN.source()),
                out);
    }

    /** Sets the folder for the files that {@code output.formats} asks for. A model built in code asks for none by default. */
    public Model out(Path folder) {
        return new Model(host, settings, Optional.of(folder));
    }

    private Model texts(String key, List<String> texts) {
        return set(key, Json.of(texts, false));
    }

    /** Sets the domain from the two ends in x, then those in y and z if there are such. */
    public Model domain(double... ends) {
        if (ends.length % 2 != 0 || ends.length > 6) {
            throw new IllegalArgumentException("a domain has two ends in each of one to three directions");
        }
        Model model = set("domain", "null");
        for (int a = 0; a < ends.length / 2; a++) {
            model = model.set("domain." + Coordinate.ofAxis(a), List.of(ends[2 * a], ends[2 * a + 1]));
        }
        return model;
    }

    /** Sets the two ends of one direction, under a letter of its own. Directions are in the order of these calls. */
    public Model axis(String letter, double low, double high) {
        return set("domain." + letter, List.of(low, high));
    }

    /**
     * Adds a region, or more to one.
     *
     * @param letter a coordinate of the domain, or another one for a particle at every place
     * @param unknowns those that live there alone; if there are none, it keeps what it has
     */
    public Model region(String name, String letter, double low, double high, String... unknowns) {
        Model wider = set("regions." + name + "." + letter, List.of(low, high));
        return unknowns.length == 0 ? wider : wider.texts("regions." + name + ".unknowns", List.of(unknowns));
    }

    /** Names an expression. A name such as {@code U(s)} has arguments. */
    public Model define(String name, String expression) {
        return set("definitions." + name, Json.of(expression, false));
    }

    /** Sets the first and the last time. If the last lies before the first, time runs backward. */
    public Model time(double start, double end) {
        return set("time", List.of(start, end));
    }

    /** Sets the equations. */
    public Model equations(String... equations) {
        return texts("equations", List.of(equations));
    }

    /** Sets the conditions of a side, by its name or its place, such as {@code r = 1}; or those of {@code all}. */
    public Model boundary(String side, String... conditions) {
        return texts("boundary." + side, List.of(conditions));
    }

    /** Sets the unknowns of time alone. A model that was made with no unknowns has these alone, and no domain. */
    public Model scalars(String... names) {
        return texts("scalars", List.of(names));
    }

    /** Sets the equations that fix free constants, such as {@code mean(p) = 0}. */
    public Model gauge(String... equations) {
        return texts("gauge", List.of(equations));
    }

    /** Sets the parameters by which the probes and the quantities of a run or a steady state are differentiated. */
    public Model sensitivity(String... parameters) {
        return texts("sensitivity", List.of(parameters));
    }

    /** Adds an event: each time that a comparison turns true, some parameters or scalars are set to expressions. */
    public Model event(String when, Map<String, String> set) {
        return event(Map.of("when", when, "set", new TreeMap<>(set)));
    }

    /** Adds an event that ends the run. */
    public Model stopWhen(String when) {
        return event(Map.of("when", when, "stop", "true"));
    }

    private Model event(Map<String, Object> event) {
        Stream<Object> earlier = settings.get("events").items().stream().map(Setting::plain);
        return set(
                "events",
                Json.of(Stream.concat(earlier, Stream.of(new TreeMap<>(event))).toList(), false));
    }

    /** Sets an initial value from an expression. */
    public Model initial(String unknown, String expression) {
        return set("initial." + unknown, Json.of(expression, false));
    }

    /** Sets an initial value from a function of the first coordinate. The domain must have been set, unless that is x. */
    public Model initial(String unknown, DoubleUnaryOperator ofX) {
        Set<String> letters = settings.get("domain").entries().keySet();
        String first = letters.isEmpty() || letters.stream().anyMatch("x"::equalsIgnoreCase)
                ? "x"
                : letters.iterator().next();
        return function("initial_" + unknown, arguments -> ofX.applyAsDouble(arguments[0]))
                .initial(unknown, "initial_" + unknown + "(" + first + ")");
    }

    /** Gives a function a name that every expression may call, with any arguments. */
    public Model function(String name, CustomFunction function) {
        Map<String, CustomFunction> functions = new HashMap<>(settings.scope().functions());
        functions.put(name, function);
        return new Model(host, settings.in(new Scope(settings.scope().values(), Map.copyOf(functions))), out);
    }

    /** Returns what {@code analyze} finds. */
    public Report analyze() {
        return host.service(Orchestrator.class).analyze(settings, options(new Options.Listener() {}));
    }

    /**
     * Solves.
     *
     * @throws org.pdae.api.InputException if the model is refused
     * @throws org.pdae.api.ComputationException if the computation fails
     */
    public Solution run() {
        return run(frame -> {});
    }

    /** Solves, and shows the solution at each output time to a consumer, which must read it at once. */
    public Solution run(Consumer<Frame> eachOutput) {
        return solve(Question.RUN, eachOutput);
    }

    /** Finds a steady state, from the initial values as a guess. It fails as {@link #run()} does. */
    public Solution steady() {
        return solve(Question.STEADY, frame -> {});
    }

    /** The same with so many of the rightmost eigenvalues there, which its summary holds. */
    public Solution stability(int count) {
        return set("stability.count", count).solve(Question.STABILITY, frame -> {});
    }

    /** Returns what {@code fit} finds for the section of that name. */
    public Report fit() {
        return host.service(Orchestrator.class).fit(settings, options(new Options.Listener() {}));
    }

    private Solution solve(Question question, Consumer<Frame> eachOutput) {
        List<Frame> kept = new ArrayList<>();
        Report summary = host.service(Orchestrator.class)
                .run(settings, question, false, options(new Options.Listener() {
                    @Override
                    public void output(Frame frame) {
                        eachOutput.accept(frame);
                    }

                    @Override
                    public void end(Frame last) {
                        kept.add(last.kept());
                    }
                }));
        if (summary.find("reason").orElse(null) instanceof String missed) {
            throw new ComputationException(missed, "");
        }
        return new Solution(kept.get(0), summary);
    }

    private Options options(Options.Listener listener) {
        return new Options(out, new Workers(Runtime.getRuntime().availableProcessors()), listener);
    }
}
