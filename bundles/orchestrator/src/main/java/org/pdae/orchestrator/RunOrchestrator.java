package org.pdae.orchestrator;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.pdae.api.ComputationException;
import org.pdae.api.InputException;
import org.pdae.api.Origin;
import org.pdae.api.Setting;
import org.pdae.api.internal.Assembler;
import org.pdae.api.internal.Options;
import org.pdae.api.internal.Orchestrator;
import org.pdae.api.internal.Plugins;
import org.pdae.api.internal.RunFiles;
import org.pdae.api.internal.Study;
import org.pdae.api.result.Report;
import org.pdae.expression.ExpressionException;

/** Looks services up by name and connects them. It knows no scheme, method or format. */
@Component
public final class RunOrchestrator implements Orchestrator {
    private final BundleContext context;
    private final RunFiles runFiles;
    private final Assembler assembler;
    private final PluginManager plugins;

    @Activate
    public RunOrchestrator(
            BundleContext context,
            @Reference RunFiles runFiles,
            @Reference Assembler assembler,
            @Reference PluginManager plugins) {
        this.plugins = plugins;
        this.context = context;
        this.runFiles = runFiles;
        this.assembler = assembler;
    }

    @Override
    public Report run(Setting settings, Options options) {
        return job(wiring -> new RecordedRun(new Setup(wiring, settings, options, true)).run());
    }

    @Override
    public Report analyze(Setting settings, Options options) {
        return job(wiring -> {
            Setup setup = new Setup(wiring, settings, options, false);
            Analyses analyses = new Analyses(setup);
            return Report.EMPTY
                    .with("name", setup.name())
                    .saying(
                            "problem",
                            setup.name() + ": "
                                    + String.join(", ", setup.problem().declaredUnknowns()))
                    .and(analyses.builtIn(name -> !Solve.OF_SOLUTION.contains(name)))
                    .and(analyses.listed())
                    .with("warnings", setup.warnings);
        });
    }

    @Override
    public Report method(Setting settings) {
        return job(
                wiring -> MethodReport.of(wiring.method(runFiles.bind(settings).get("integrator"))));
    }

    @Override
    public Report converge(Setting settings, Study study, Options options) {
        return job(wiring -> new Convergence(wiring, settings, study, options).run());
    }

    @Override
    public Report list() {
        return job(wiring -> wiring.registry().list());
    }

    private Report job(Function<Wiring, Report> work) {
        Plugins.Loaded held = plugins.hold();
        Registry registry = new Registry(context);
        try (held;
                registry) {
            return work.apply(new Wiring(registry, runFiles, assembler));
        } catch (ExpressionException e) {
            // A limit that is only met while differentiating or compiling.
            throw Origin.of("the run file").refuse(String.valueOf(e.getMessage()), e.advice());
        } catch (InputException | ComputationException | CancellationException e) {
            throw e;
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            Optional<RuntimeException> attributed = registry.blame(e);
            if (attributed.isPresent()) {
                throw attributed.get();
            }
            throw e;
        }
    }
}
