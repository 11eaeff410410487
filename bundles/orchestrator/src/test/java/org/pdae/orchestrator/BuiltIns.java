package org.pdae.orchestrator;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.pdae.api.Origin;
import org.pdae.api.Services;
import org.pdae.api.Setting;
import org.pdae.api.Workers;
import org.pdae.api.internal.jobs.Question;
import org.pdae.api.internal.phases.RunFiles;
import org.pdae.assembly.FiniteDifferences;
import org.pdae.boundary.Dirichlet;
import org.pdae.boundary.Neumann;
import org.pdae.boundary.Robin;
import org.pdae.orchestrator.discretising.Discretiser;
import org.pdae.orchestrator.plan.Plan;
import org.pdae.orchestrator.plan.PlanReader;
import org.pdae.runfile.YamlRunFiles;
import org.pdae.runfile.lowering.Passes;
import org.pdae.rungekutta.RadauIia;
import org.pdae.rungekutta.RungeKuttaIntegrator;
import org.pdae.solvers.modal.ModalSolver;
import org.pdae.solvers.nodal.BandedSolver;
import org.pdae.space.Central;

/** Some of the built-in services, without a framework. */
public final class BuiltIns implements Services {
    public static final Services SERVICES = new BuiltIns();
    public static final Discretiser DISCRETISER = new Discretiser(new FiniteDifferences(), SERVICES, Workers.ONE);

    private final Map<String, Object> byName = new TreeMap<>(Map.of(
            "central",
            new Central(),
            "dirichlet",
            new Dirichlet(),
            "neumann",
            new Neumann(),
            "robin",
            new Robin(),
            "runge-kutta",
            new RungeKuttaIntegrator(),
            "radau-iia",
            new RadauIia(),
            "banded",
            new BandedSolver(),
            "modal",
            new ModalSolver()));

    /** The plan of a run file that is given as pairs of a dotted key and its YAML value, with "=" between them. */
    public static Plan read(String... settings) {
        RunFiles files = new YamlRunFiles();
        Setting all = Setting.absent(Origin.of("the test"));
        all = files.override(all, "output.formats", "[]", "the test");
        for (String setting : settings) {
            String[] parts = setting.split("=", 2);
            all = files.override(all, parts[0], parts[1], "the test");
        }
        return new PlanReader(files, new Passes(), SERVICES).read(all, Question.RUN, warning -> {});
    }

    @Override
    public <T> T find(Class<T> kind, Setting name) {
        return named(kind, name.word()).orElseThrow(() -> name.refuse("no service is named " + name.text(), ""));
    }

    @Override
    public <T> Optional<T> named(Class<T> kind, String name) {
        return Optional.ofNullable(byName.get(name)).filter(kind::isInstance).map(kind::cast);
    }

    @Override
    public List<String> names(Class<?> kind) {
        return byName.keySet().stream()
                .filter(name -> named(kind, name).isPresent())
                .toList();
    }
}
