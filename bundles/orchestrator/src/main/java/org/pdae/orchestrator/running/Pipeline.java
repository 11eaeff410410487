package org.pdae.orchestrator.running;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.pdae.api.Origin;
import org.pdae.api.Setting;
import org.pdae.api.internal.cells.Parts;
import org.pdae.api.internal.jobs.Options;
import org.pdae.api.internal.jobs.Question;
import org.pdae.api.internal.phases.Start;
import org.pdae.api.internal.phases.Starter;
import org.pdae.api.result.Observer;
import org.pdae.api.result.Report;
import org.pdae.api.result.Run;
import org.pdae.orchestrator.discretising.ChosenSolver;
import org.pdae.orchestrator.discretising.Discretisation;
import org.pdae.orchestrator.discretising.Discretiser;
import org.pdae.orchestrator.estimate.Accuracy;
import org.pdae.orchestrator.estimate.Estimator;
import org.pdae.orchestrator.passes.Delivery;
import org.pdae.orchestrator.passes.Pursuit;
import org.pdae.orchestrator.plan.Plan;
import org.pdae.orchestrator.plan.PlanReader;
import org.pdae.orchestrator.plan.Variants;
import org.pdae.orchestrator.stepping.Integration;
import org.pdae.orchestrator.storage.Checkpoints;
import org.pdae.orchestrator.trajectory.Branch;
import org.pdae.orchestrator.trajectory.Course;
import org.pdae.orchestrator.trajectory.Journal;
import org.pdae.orchestrator.trajectory.Trajectory;
import org.pdae.orchestrator.trajectory.Watcher;

/** The phases of one run, in their order. Each takes the result of the last, and returns its own. */
public final class Pipeline {
    private final Wiring wiring;
    private final Options options;
    private final Remarks remarks;
    private final Discretiser discretiser;

    public Pipeline(Wiring wiring, Options options, Remarks remarks) {
        this.wiring = wiring;
        this.options = options;
        this.remarks = remarks;
        discretiser = new Discretiser(wiring.assembler(), wiring.registry(), options.workers());
    }

    /** The pipeline of a job that is to solve. */
    public static Pipeline solving(Wiring wiring, Options options) {
        return new Pipeline(wiring, options, Remarks.ofSolving(options.listener()));
    }

    public Plan read(Setting settings, Question question) {
        return new PlanReader(wiring.runFiles(), wiring.lowering(), wiring.registry())
                .read(settings, question, remarks::warn);
    }

    public Discretisation discretise(Plan plan) {
        Discretisation discretised = discretiser.discretise(plan);
        if (discretised.oneSided()) {
            remarks.warn(
                    "the " + plan.settings().get("solver").word()
                            + " solver takes these boundary conditions only with one-sided differences, which do not conserve exactly. Use solver: auto");
        }
        return discretised;
    }

    public Starter.Examination start(Discretisation discretised) {
        Plan plan = discretised.plan();
        return wiring.starter()
                .examine(
                        plan.settings(),
                        discretised.written(),
                        plan.scheme(),
                        plan.method(),
                        new StartContext(plan, discretiser, remarks));
    }

    /** All phases before the first step. Everything that can be refused of the problem is refused here, before any file is opened. */
    public Prepared prepare(Setting settings, Question question) {
        Plan plan = read(settings, question);
        Onlookers onlookers = new Onlookers(wiring.registry(), plan.model());
        onlookers.requireFit(plan);
        Discretisation discretised = discretise(plan);
        Starter.Examination examined = start(discretised);
        Run view = new RunView(
                discretised, examined, new StartContext(discretised.plan(), discretiser, remarks), options.workers());
        options.edition().ifPresent(view::publish);
        return new Prepared(
                discretised,
                examined.start().map(discretised::withStored),
                examined.fields(),
                examined.findings(),
                twinFindings(plan),
                new Branch(),
                view,
                new Analyses(onlookers, view, new QuantityLog(discretised.plan(), remarks::warn)));
    }

    /** What is to be said of the twins has been said of the run. */
    private List<List<Record>> twinFindings(Plan plan) {
        Pipeline unheard = new Pipeline(wiring, options, Remarks.ofSolving(new Options.Listener() {}));
        Variants variants = new Variants(wiring.registry());
        return plan.varied().stream()
                .map(varied -> varied.twins().stream()
                        .map(twin -> unheard.start(unheard.discretise(variants.twin(plan, twin)))
                                .findings())
                        .toList())
                .toList();
    }

    public ChosenSolver solver(Prepared run) {
        // With a request this grid is never stepped, and a named solver is for the passes.
        return run.plan().request().isPresent()
                ? discretiser.anySolver(run.discretised())
                : discretiser.solver(run.discretised());
    }

    /** The one of a name. */
    ChosenSolver solver(Prepared run, String name) {
        return discretiser.solver(run.discretised(), Setting.of(Origin.of("--resume"), name));
    }

    /** What takes the states that a solver has saved in format 1 to those of a run. */
    Checkpoints.Conversion migration(Prepared run, String saver, ChosenSolver solver) {
        return new Migration(
                run.discretised(),
                discretiser.ofFormatOne(run.plan(), saver),
                discretiser.prepare(run.plan(), solver, run.discretised().system()));
    }

    /**
     * Steps a run and estimates its error, watched by its analyzers, some further observers and the listener. Returns its summary.
     *
     * @param launched hears of what tells how far the run has got if it fails
     */
    Report solve(
            Prepared run,
            ChosenSolver solver,
            List<? extends Observer> further,
            Journal journal,
            Consumer<Supplier<Course>> launched) {
        List<Observer> observers = new ArrayList<>(run.analyses().observers());
        observers.addAll(further);
        Function<Watcher, Audience> audience = estimator -> new Audience(
                run.analyses().quantities(),
                estimator,
                observers,
                options.listener(),
                remarks,
                run.plan().model());
        return remarks.addedTo(
                run.plan().request().isPresent()
                        ? inPasses(run, audience.apply(snapshot -> {}), journal, launched)
                        : once(run, solver, audience, journal, launched));
    }

    /** The observers see the best pass alone, once it is known; after a failure, what there is of the last. */
    private Report inPasses(Prepared run, Audience audience, Journal journal, Consumer<Supplier<Course>> launched) {
        Pursuit pursuit = new Pursuit(
                run.plan(),
                run.problems(),
                run.start().orElseThrow().index(),
                launcher(run),
                new Variants(wiring.registry()),
                journal,
                options);
        Parts results = run.plan().parts();
        Delivery best;
        try {
            best = pursuit.run();
        } catch (RuntimeException | Error failure) {

            pursuit.latest()
                    .ifPresent(pass -> Interrupts.heldBackDuring(() -> {
                        launched.accept(() -> pass.course()
                                .ending(Course.Status.PARTIAL, pass.course().nanos()));
                        audience.replay(pass.film(), results);
                    }));

            throw failure;
        }
        launched.accept(
                () -> best.course().ending(Course.Status.PARTIAL, best.course().nanos()));
        audience.replay(best.pass().film(), results);
        best.pass()
                .film()
                .meshes()
                .map(meshes -> meshes.in(run.plan().wording()::time))
                .ifPresent(run.view()::publish);
        return summary(run, best.pass().trajectory(), best.course(), best.accuracy());
    }

    private Report summary(Prepared run, Trajectory taken, Course course, Accuracy accuracy) {
        accuracy.warnings().forEach(remarks::warn);
        accuracy.estimate()
                .map(estimate -> estimate.in(run.plan().wording()::time))
                .ifPresent(run.view()::publish);
        run.view().publish(run.analyses().quantities().last());
        run.view().publish(run.analyses().quantities().slopes(accuracy.quantities()));
        SlopeCheck.warning(run.plan(), run.analyses().quantities().slopesWith(accuracy.quantities()))
                .ifPresent(remarks::warn);
        Report summary =
                Summary.of(run, taken.solverName(), course, accuracy).and(Summary.ofStop(taken, accuracy.ofStop()));
        return run.plan().question() == Question.STABILITY
                ? new StabilityStudy(run, launcher(run), new Variants(wiring.registry()))
                        .addedTo(summary, taken, run.view(), remarks)
                : summary;
    }

    private Report once(
            Prepared run,
            ChosenSolver solver,
            Function<Watcher, Audience> audience,
            Journal journal,
            Consumer<Supplier<Course>> launched) {
        Start start = run.start().orElseThrow();
        Optional<Estimator> estimator = Optional.of(run.plan())
                .filter(plan -> Plan.estimates(plan.settings()))
                .map(plan -> new Estimator(
                        plan,
                        run.problems(),
                        start,
                        new Variants(wiring.registry()),
                        launcher(run).ofCompanions(),
                        options.workers()));
        try {
            Watcher watcher = audience.apply(estimator.map(Estimator::watcher).orElse(snapshot -> {}));
            Trajectory trajectory =
                    new Trajectory(discretiser, run.discretised(), solver, start.values(), watcher, journal);
            launcher(run).accompany(trajectory);
            launched.accept(trajectory::partial);
            Course course = Integration.run(trajectory, start.index());
            return summary(
                    run,
                    trajectory,
                    course,
                    estimator.map(own -> own.finish(trajectory, course)).orElse(Accuracy.NONE));
        } finally {
            estimator.ifPresent(Estimator::close);
        }
    }

    private Relaunch launcher(Prepared run) {
        return new Relaunch(wiring, run.findings(), run.twinFindings(), run.branch(), options.workers());
    }

    /** The same with no writer and no checkpoint. */
    public Report runWithoutFiles(Prepared run, List<? extends Observer> observers) {
        return solve(run, solver(run), observers, Journal.NONE, progress -> {}).with("files", List.of());
    }

    public Remarks remarks() {
        return remarks;
    }
}
