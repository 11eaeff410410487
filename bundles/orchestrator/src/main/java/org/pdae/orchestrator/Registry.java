package org.pdae.orchestrator;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.pdae.api.Origin;
import org.pdae.api.Services;
import org.pdae.api.Setting;
import org.pdae.api.internal.TextTable;
import org.pdae.api.model.BoundaryHandler;
import org.pdae.api.result.Analyzer;
import org.pdae.api.result.Report;
import org.pdae.api.result.ResultWriter;
import org.pdae.api.space.SpaceDiscretization;
import org.pdae.api.system.SystemSolver;
import org.pdae.api.time.TableauProvider;
import org.pdae.api.time.TimeIntegrator;
import org.pdae.expression.Spelling;

/** The services of the framework as one job sees them. It holds on to those it has used until it is closed. */
final class Registry implements Services, AutoCloseable {
    /** The kinds of service, with what users call them. */
    static final Map<Class<?>, String> KINDS = kinds();

    private final BundleContext context;
    private final Map<ServiceReference<?>, Object> used = new ConcurrentHashMap<>();

    Registry(BundleContext context) {
        this.context = context;
    }

    private static Map<Class<?>, String> kinds() {
        Map<Class<?>, String> kinds = new LinkedHashMap<>();
        kinds.put(SpaceDiscretization.class, "space");
        kinds.put(TimeIntegrator.class, "integrator");
        kinds.put(TableauProvider.class, "tableau");
        kinds.put(BoundaryHandler.class, "boundary");
        kinds.put(SystemSolver.class, "solver");
        kinds.put(Analyzer.class, "analyzer");
        kinds.put(ResultWriter.class, "writer");
        return kinds;
    }

    /** All services of a kind, by name. Of two with one name the higher ranking comes first, then the older one. */
    <T> List<ServiceReference<T>> references(Class<T> kind) {
        try {
            return context.getServiceReferences(kind, "(name=*)").stream()
                    .sorted(Comparator.<ServiceReference<T>, String>comparing(Registry::name)
                            .thenComparing(Comparator.reverseOrder()))
                    .toList();
        } catch (InvalidSyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    static String name(ServiceReference<?> reference) {
        return Setting.of(Origin.of("name"), String.valueOf(reference.getProperty("name")))
                .word();
    }

    @Override
    public <T> T find(Class<T> kind, Setting name) {
        return named(kind, name.word())
                .orElseThrow(() -> name.refuse(
                        "no " + KINDS.get(kind) + " service is named " + name.text(),
                        Spelling.nearest(name.word(), names(kind))
                                        .map(near -> "Did you mean " + near + "? ")
                                        .orElse("") + "Installed: " + String.join(", ", names(kind)) + "."));
    }

    @Override
    public <T> Optional<T> named(Class<T> kind, String name) {
        return references(kind).stream()
                .filter(reference -> name(reference).equals(name))
                .flatMap(reference -> Stream.ofNullable(used.computeIfAbsent(reference, context::getService)))
                .findFirst()
                .map(kind::cast);
    }

    @Override
    public List<String> names(Class<?> kind) {
        return references(kind).stream().map(Registry::name).distinct().toList();
    }

    /** The names of the services that join every run, in the order of their {@code always} property. */
    List<String> always(Class<?> kind) {
        return references(kind).stream()
                .filter(reference -> reference.getProperty("always") instanceof Integer)
                .sorted(Comparator.comparingInt(reference -> (Integer) reference.getProperty("always")))
                .map(Registry::name)
                .distinct()
                .toList();
    }

    Report list() {
        List<Object> services = new ArrayList<>();
        List<List<String>> rows = new ArrayList<>(List.of(List.of("kind", "name", "bundle", "description")));
        KINDS.forEach((kind, word) -> {
            for (ServiceReference<?> reference : references(kind)) {
                Bundle bundle = reference.getBundle();
                String description = Objects.toString(reference.getProperty("description"), "");
                services.add(Report.EMPTY
                        .with("kind", word)
                        .with("name", name(reference))
                        .with("description", description)
                        .with("bundle", bundle.getSymbolicName())
                        .with("version", bundle.getVersion().toString())
                        .fields());
                rows.add(List.of(
                        word, name(reference), bundle.getSymbolicName() + " " + bundle.getVersion(), description));
            }
        });
        return new Report(Map.of("services", services), TextTable.lines(rows));
    }

    @Override
    public void close() {
        used.keySet().forEach(context::ungetService);
    }
}
