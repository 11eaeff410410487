package org.pdae.orchestrator.running;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pdae.api.InputException;
import org.pdae.api.Setting;
import org.pdae.api.Workers;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.numerics.Lazy;
import org.pdae.api.internal.phases.Starter;
import org.pdae.api.model.Problem;
import org.pdae.api.result.Run;
import org.pdae.api.space.Differences;
import org.pdae.api.space.Grid;
import org.pdae.api.system.SemiDiscreteSystem;
import org.pdae.api.time.Method;
import org.pdae.orchestrator.discretising.Discretisation;
import org.pdae.orchestrator.plan.Plan;

/** The results of the phases as analyzers and writers see them. What these publish is for each other: no phase reads it. */
final class RunView implements Run {
    private final Plan plan;
    private final SemiDiscreteSystem system;
    private final Starter.Context context;
    private final Workers workers;
    private final Map<Class<?>, Record> published = new HashMap<>();

    RunView(Discretisation discretised, Starter.Examination examined, StartContext context, Workers workers) {
        this.context = context;
        this.workers = workers;
        plan = discretised.plan();
        Grid grid = plan.meshes().get(0);
        Problem first = examined.fields().get(0);
        SemiDiscreteSystem stepped = plan.model().isCoupled()
                ? new FieldsAlone(
                        first,
                        grid,
                        new Lazy<>(() -> context.discretiser()
                                .assembler()
                                .assemble(Model.of(first), List.of(grid), plan.scheme(), workers)
                                .box()
                                .orElseThrow()))
                : discretised.written().box().orElseThrow();
        system = plan.wording().backward() ? new ReversedSystem(stepped) : stepped;
        publish(examined.findings());
        publish(plan.parts());
        publish(plan.wording());
        publish(plan.model().regions());
        plan.model().lumps().motion().ifPresent(this::publish);
    }

    @Override
    public String name() {
        return plan.name();
    }

    @Override
    public Setting settings() {
        return plan.settings();
    }

    @Override
    public SemiDiscreteSystem system() {
        return system;
    }

    @Override
    public Differences scheme() {
        return plan.scheme();
    }

    @Override
    public Method method() {
        return plan.method();
    }

    @Override
    public Method method(Setting integrator) {
        return context.method(integrator);
    }

    @Override
    public List<double[]> probes() {
        return plan.output().probes();
    }

    @Override
    public Workers workers() {
        return workers;
    }

    @Override
    public void warn(String warning) {
        context.warn(warning);
    }

    @Override
    public void object(InputException refusal) {
        context.object(refusal);
    }

    @Override
    public double[] solveStationary(Problem problem, Grid grid, double[] guess) {
        return context.solveStationary(problem, grid, guess);
    }

    @Override
    public void publish(Record finding) {
        published.put(finding.getClass(), finding);
    }

    @Override
    public <T extends Record> Optional<T> finding(Class<T> kind) {
        return Optional.ofNullable(kind.cast(published.get(kind)));
    }
}
