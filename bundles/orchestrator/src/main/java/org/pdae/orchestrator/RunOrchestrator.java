package org.pdae.orchestrator;

import java.util.List;
import java.util.function.Function;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.pdae.api.Setting;
import org.pdae.api.internal.host.Plugins;
import org.pdae.api.internal.jobs.Options;
import org.pdae.api.internal.jobs.Orchestrator;
import org.pdae.api.internal.jobs.Question;
import org.pdae.api.internal.jobs.Study;
import org.pdae.api.internal.jobs.Sweep;
import org.pdae.api.internal.phases.Assembler;
import org.pdae.api.internal.phases.Lowering;
import org.pdae.api.internal.phases.RunFiles;
import org.pdae.api.internal.phases.Starter;
import org.pdae.api.result.Report;
import org.pdae.orchestrator.fitting.Fit;
import org.pdae.orchestrator.jobs.Job;
import org.pdae.orchestrator.plan.Choices;
import org.pdae.orchestrator.plugins.PluginManager;
import org.pdae.orchestrator.plugins.Registry;
import org.pdae.orchestrator.running.MethodReport;
import org.pdae.orchestrator.running.Pipeline;
import org.pdae.orchestrator.running.Prepared;
import org.pdae.orchestrator.running.RecordedRun;
import org.pdae.orchestrator.running.Remarks;
import org.pdae.orchestrator.running.Summary;
import org.pdae.orchestrator.running.Wiring;
import org.pdae.orchestrator.storage.ResultFolder;
import org.pdae.orchestrator.studies.Convergence;
import org.pdae.orchestrator.studies.Sweeper;

/** The commands, each a composition of the phases. It knows no scheme, method or format. */
@Component
public final class RunOrchestrator implements Orchestrator {
    private final BundleContext context;
    private final PluginManager plugins;
    private final Function<Registry, Wiring> wired;

    @Activate
    public RunOrchestrator(
            BundleContext context,
            @Reference RunFiles runFiles,
            @Reference Lowering lowering,
            @Reference Assembler assembler,
            @Reference Starter starter,
            @Reference PluginManager plugins) {
        this.context = context;
        this.plugins = plugins;
        wired = registry -> new Wiring(registry, runFiles, lowering, assembler, starter);
    }

    @Override
    public Report run(Setting settings, Question question, boolean resume, Options options) {
        return job(wiring -> {
            Pipeline pipeline = Pipeline.solving(wiring, options);
            Prepared run = pipeline.prepare(settings, question);
            return resume || ResultFolder.isWanted(settings, options)
                    ? new RecordedRun(wiring.registry(), pipeline, run)
                            .into(ResultFolder.of(question.folder(run.plan().name()), options), resume)
                    : pipeline.runWithoutFiles(run, List.of());
        });
    }

    @Override
    public Report fit(Setting settings, Options options) {
        return job(wiring -> new Fit(wiring, settings, options).run());
    }

    @Override
    public Report analyze(Setting settings, Options options) {
        return job(wiring -> {
            Remarks remarks = Remarks.ofExamining(options.listener());
            return remarks.addedTo(Summary.of(new Pipeline(wiring, options, remarks).prepare(settings, Question.RUN)));
        });
    }

    @Override
    public Report method(Setting settings) {
        return job(wiring -> MethodReport.of(
                Choices.method(wiring.runFiles().bind(settings, warning -> {}).get("integrator"), wiring.registry())));
    }

    @Override
    public Report converge(Setting settings, Study study, Options options) {
        return job(wiring -> new Convergence(wiring, settings, study, options).run());
    }

    @Override
    public Report list() {
        return job(wiring -> wiring.registry().list());
    }

    @Override
    public Report sweep(Setting settings, Sweep sweep, Options options) {
        return job(wiring -> new Sweeper(wiring, settings, sweep, options).run());
    }

    @Override
    public String answer(String request) {
        return job(wiring -> Job.answer(wiring, request));
    }

    private <T> T job(Function<Wiring, T> work) {
        Plugins.Loaded held = plugins.hold();
        try (held;
                Registry registry = new Registry(context)) {
            return wired.apply(registry).separately(work);
        }
    }
}
