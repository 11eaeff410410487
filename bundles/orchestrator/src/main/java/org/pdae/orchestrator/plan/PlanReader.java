package org.pdae.orchestrator.plan;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.pdae.api.Services;
import org.pdae.api.Setting;
import org.pdae.api.internal.jobs.Question;
import org.pdae.api.internal.model.Meshes;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.phases.Lowered;
import org.pdae.api.internal.phases.Lowering;
import org.pdae.api.internal.phases.Refusals;
import org.pdae.api.internal.phases.RunFiles;
import org.pdae.api.result.Analyzer;
import org.pdae.api.result.ResultWriter;
import org.pdae.api.space.Differences;
import org.pdae.api.system.SystemSolver;
import org.pdae.api.time.Method;
import org.pdae.expression.internal.Spelling;

/** Reads a run file and lowers its model. Each section is read as soon as what it needs is sound, so that all faults are reported at once. */
public record PlanReader(RunFiles runFiles, Lowering lowering, Services services) {
    /** The sections of a run file. */
    public static final List<String> KEYS = List.of(
            "format",
            "name",
            "parameters",
            "tables",
            "definitions",
            "unknowns",
            "scalars",
            "domain",
            "regions",
            "time",
            "equations",
            "matrices",
            "source",
            "initial",
            "boundary",
            "gauge",
            "events",
            "exact",
            "manufactured",
            "space",
            "integrator",
            "solver",
            "estimate",
            "accuracy",
            "patience",
            "sensitivity",
            "stability",
            "fit",
            "stop",
            "analyzers",
            "output");

    public Plan read(Setting written, Question question, Consumer<String> warn) {
        Plan plan = alone(written, question, warn);
        Jumps.refuseInEnds(plan.model(), written.get("domain"));
        List<Varied> varied = Varied.read(written, plan, twin -> alone(twin, question, unheard -> {}));
        varied.stream()
                .filter(own -> !plan.isSteady()
                        && own.twins().get(0).model().end() != plan.model().end())
                .forEach(own -> warn.accept("the end of the time depends on " + own.name()
                        + ", but its sensitivities are taken at fixed times"));
        return plan.with(varied);
    }

    private Plan alone(Setting written, Question question, Consumer<String> warn) {
        return question == Question.RUN
                ? read(written, question, UnaryOperator.identity(), warn)
                : read(AtRest.settings(written, warn), question, typed -> AtRest.model(typed, written), warn);
    }

    private Plan read(Setting written, Question question, UnaryOperator<Model> asked, Consumer<String> warn) {
        Refusals refusals = new Refusals();
        refusals.check(() -> checkKeys(written));
        Optional<Setting> typed = refusals.attempt(() -> runFiles.bind(written, warn));
        Optional<Request> request =
                typed.flatMap(all -> refusals.read(() -> Request.read(all), Optional.<Request>empty()));
        Optional<Setting> bound =
                typed.map(all -> request.map(own -> own.withDefaults(all)).orElse(all));
        Setting settings = bound.orElse(written);
        Optional<Lowered> model = bound.flatMap(all ->
                refusals.attempt(() -> lowering.lower(asked.apply(runFiles.model(all, services)), all)));
        Optional<Differences> scheme =
                bound.flatMap(all -> refusals.attempt(() -> Choices.scheme(all.get("space"), services)));
        Optional<Method> method =
                bound.flatMap(all -> refusals.attempt(() -> Choices.method(all.get("integrator"), services)));
        if (model.isEmpty() && bound.isPresent()) {
            checkWithoutModel(settings, refusals);
        }
        Optional<StepPlan> steps =
                model.flatMap(own -> refusals.attempt(() -> StepPlan.read(settings.get("integrator"), own.stepped())));
        Optional<Meshes> grid =
                model.flatMap(own -> refusals.attempt(() -> Grids.read(settings.get("space"), own.stepped())));
        Optional<OutputPlan> output = grid.flatMap(g -> refusals.attempt(() ->
                OutputPlan.read(settings.get("output"), model.orElseThrow().stepped(), g)));
        List<Event> events = model.map(
                        own -> refusals.read(() -> Event.read(settings, own.stepped()), List.<Event>of()))
                .orElse(List.of());
        model.ifPresent(own -> refusals.check(() -> Kinks.refuseIn(own.stepped())));
        checkNames(settings, output.map(OutputPlan::formats).orElse(List.of()), refusals);
        refusals.throwAny();
        return new Plan(
                question,
                settings,
                model.orElseThrow(),
                grid.orElseThrow(),
                scheme.orElseThrow(),
                method.orElseThrow(),
                steps.orElseThrow(),
                output.orElseThrow(),
                events,
                request,
                List.of());
    }

    private static void checkWithoutModel(Setting settings, Refusals refusals) {
        refusals.check(() -> settings.get("output").allowing(OutputPlan.KEYS));
        refusals.check(() -> Optional.of(settings.get("integrator").get("step"))
                .filter(Setting::isPresent)
                .ifPresent(Setting::positive));
        refusals.check(() -> {
            Setting points = settings.get("space").get("points");
            (points.isMap() ? points.entries().values() : points.items())
                    .forEach(own -> own.integer(1, Grids.MAX_POINTS));
        });
    }

    /** A key that is none of these may be a name without its section, as in --set k=2. */
    private static void checkKeys(Setting written) {
        written.entries().forEach((key, value) -> {
            if (!KEYS.contains(key) && Spelling.nearest(key, KEYS).isEmpty()) {
                for (String section : List.of("parameters", "tables", "definitions")) {
                    Set<String> names = written.get(section).isMap()
                            ? written.get(section).entries().keySet()
                            : Set.of();
                    Spelling.nearest(key, names).ifPresent(near -> {
                        throw value.refuse("unknown key " + key, "Did you mean " + section + "." + near + "?");
                    });
                }
            }
        });
        written.allowing(KEYS);
    }

    /** Of the services that later phases will ask for, and of the run. */
    private void checkNames(Setting settings, List<Setting> formats, Refusals refusals) {
        formats.forEach(format -> refusals.check(() -> services.find(ResultWriter.class, format)));
        settings.get("analyzers").items().forEach(name -> refusals.check(() -> services.find(Analyzer.class, name)));
        refusals.check(() -> Optional.of(settings.get("solver").or("auto"))
                .filter(name -> !name.word().equals("auto"))
                .ifPresent(name -> services.find(SystemSolver.class, name)));
        refusals.check(() -> Plan.name(settings));
        refusals.check(() -> Plan.estimates(settings));
        refusals.check(() -> Plan.eigenvalues(settings));
    }
}
