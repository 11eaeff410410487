package org.pdae.orchestrator;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.pdae.api.internal.Plugins;

/** Loads plugins, and the bundles that are started on demand. */
@Component(service = {Plugins.class, PluginManager.class})
public final class PluginManager implements Plugins {
    private static final long POLL_MILLISECONDS = 300;

    private final BundleContext context;
    private final List<PluginFolder> folders = new CopyOnWriteArrayList<>();
    private final AtomicInteger jobs = new AtomicInteger();

    @Activate
    public PluginManager(BundleContext context) {
        this.context = context;
    }

    /** While a job runs no plugin is taken away, so that the job can finish. */
    Loaded hold() {
        jobs.incrementAndGet();
        return jobs::decrementAndGet;
    }

    @Override
    public Loaded load(Path path, Consumer<String> problems) {
        PluginFolder folder = new PluginFolder(path, context, () -> service(ServiceComponentRuntime.class));
        folder.load(problems);
        folders.add(folder);
        return () -> {
            folders.remove(folder);
            folder.unload();
        };
    }

    @Override
    public Loaded watch(Consumer<String> news) {
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
        Future<?> polling = timer.scheduleWithFixedDelay(
                () -> folders.forEach(folder -> folder.poll(jobs.get() == 0, news)),
                0,
                POLL_MILLISECONDS,
                TimeUnit.MILLISECONDS);
        return () -> {
            polling.cancel(false);
            timer.shutdown();
        };
    }

    @Override
    public synchronized <T> T onDemand(String folder, Class<T> kind) {
        try (Stream<Path> jars = Files.list(Path.of(context.getProperty("pdae.home"), "bundles", folder))) {
            List<Bundle> bundles = new ArrayList<>();
            for (Path jar : jars.sorted().toList()) {
                bundles.add(context.installBundle("reference:" + jar.toUri()));
            }
            for (Bundle bundle : bundles) {
                // Only its classes are wanted: starting it would open a shell of its own.
                if (!bundle.getSymbolicName().equals("org.apache.felix.gogo.jline")) {
                    bundle.start();
                }
            }
            return service(kind);
        } catch (IOException | BundleException e) {
            throw new IllegalStateException("the " + folder + " bundles do not start", e);
        }
    }

    private <T> T service(Class<T> kind) {
        return Objects.requireNonNull(
                context.getService(Objects.requireNonNull(context.getServiceReference(kind), kind.getName())),
                kind.getName());
    }
}
