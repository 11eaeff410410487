package org.pdae.orchestrator.plan;

import java.util.List;
import java.util.Optional;
import org.pdae.api.Numbers;
import org.pdae.api.Origin;
import org.pdae.api.Setting;
import org.pdae.api.internal.cells.Parts;
import org.pdae.api.internal.jobs.Question;
import org.pdae.api.internal.model.Meshes;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Wording;
import org.pdae.api.internal.phases.Lowered;
import org.pdae.api.result.Report;
import org.pdae.api.space.Axis;
import org.pdae.api.space.Differences;
import org.pdae.api.space.Grid;
import org.pdae.api.time.Method;

/**
 * A run file that has been read, lowered and checked.
 *
 * @param settings the run file, with its parameters and tables in scope
 * @param lowered the model
 * @param grids with a request, only the results have them
 * @param varied the parameters whose sensitivities are wanted
 */
public record Plan(
        Question question,
        Setting settings,
        Lowered lowered,
        Meshes grids,
        Differences scheme,
        Method method,
        StepPlan steps,
        OutputPlan output,
        List<Event> events,
        Optional<Request> request,
        List<Varied> varied) {
    /** Each costs a few vectors of the solution's size. A round figure. */
    private static final int MOST_EIGENVALUES = 100;

    /** The name of the run that some settings describe. */
    public static String name(Setting settings) {
        return settings.get("name").or("run").text();
    }

    /** Whether some settings ask for an estimate of the error. */
    public static boolean estimates(Setting settings) {
        return settings.get("estimate").or("true").flag();
    }

    /** The number of eigenvalues that some settings ask of {@code stability}. */
    public static int eigenvalues(Setting settings) {
        return settings.get("stability")
                .allowing(List.of("count"))
                .get("count")
                .or("6")
                .integer(1, MOST_EIGENVALUES);
    }

    /** The one that is stepped. */
    public Model model() {
        return lowered.stepped();
    }

    public Wording wording() {
        return model().wording();
    }

    public String name() {
        return name(settings);
    }

    /** Whether it seeks a steady state, and takes no steps in time. */
    public boolean isSteady() {
        return question != Question.RUN;
    }

    /** What needs the solver's vectors to be the values themselves, and no modes; empty if nothing does. */
    public Optional<String> needsValues() {
        return question == Question.STABILITY
                ? Optional.of("stability")
                : Optional.of("a sensitivity")
                        .filter(any -> !settings.get("sensitivity").items().isEmpty());
    }

    /** The JSON field for one of its times. A steady state has none. */
    public Report instant(double t) {
        return isSteady() ? Report.EMPTY : Report.EMPTY.with("t", wording().time(t));
    }

    /** The settings with the defaults that were chosen written out, so that they repeat the run whatever the defaults become. */
    public Setting resolvedSettings(String solver) {
        Origin origin = settings.origin();
        Setting space = settings.get("space");
        Setting integrator = settings.get("integrator");
        Setting points = Setting.of(
                origin,
                axes().stream()
                        .map(axis -> Setting.of(origin, Integer.toString(axis.points())))
                        .toList());
        integrator = integrator.get("tableau").isPresent()
                ? integrator
                : integrator.with("method", integrator.get("method").or(method.name()));
        Setting formats = settings.get("output").with("formats", Setting.of(origin, output.formats()));
        if (request.isPresent()) { // Scheme, solver and tolerance stay open, since the passes choose them.
            return settings.with(
                            "space",
                            space.with("points", points)
                                    .with(
                                            "scheme",
                                            request.get().namesScheme() ? space.get("scheme") : Setting.absent(origin)))
                    .with("integrator", integrator)
                    .with("output", formats);
        }
        integrator = steps.isFixed()
                ? integrator
                : integrator.with(
                        "tolerance", integrator.get("tolerance").or(Numbers.show(StepPlan.DEFAULT_TOLERANCE)));
        return settings.with(
                        "space",
                        space.with("scheme", space.get("scheme").or(Choices.DEFAULT_SCHEME))
                                .with("points", points))
                .with("integrator", integrator)
                .with("solver", Setting.of(origin, solver))
                .with("output", formats);
    }

    /**
     * The plan of one pass towards its request: its steps keep to a tolerance, and to the longest that it has given.
     *
     * @param parts into how many each step is cut whose length no tolerance decides
     */
    public Plan pass(double tolerance, int parts) {
        return new Plan(
                question,
                settings,
                lowered,
                grids,
                scheme,
                method,
                steps.keptTo(tolerance, parts),
                output,
                events,
                Optional.empty(),
                varied);
    }

    Plan with(List<Varied> parameters) {
        return new Plan(question, settings, lowered, grids, scheme, method, steps, output, events, request, parameters);
    }

    /** Whether it has quantities or sensitivities to record at its output times. */
    public boolean hasNumbers() {
        return !output.quantities().isEmpty() || !varied.isEmpty();
    }

    /** Whether an event may end it. */
    public boolean mayStop() {
        return events.stream().anyMatch(Event::stops);
    }

    /** One for each box of the model. */
    public List<Grid> meshes() {
        return grids.boxes();
    }

    /** One for each letter. */
    public List<Axis> axes() {
        return grids.axes();
    }

    /** Its fields, as results show them. */
    public Parts parts() {
        return Parts.of(model(), grids);
    }
}
