package org.pdae.runfile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.pdae.api.Origin;
import org.pdae.api.internal.model.Foreign;
import org.pdae.api.internal.model.Lumps;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Motion;
import org.pdae.api.internal.model.Parameter;
import org.pdae.api.internal.model.Place;
import org.pdae.api.internal.model.Reduction;
import org.pdae.api.internal.model.Regions;
import org.pdae.api.internal.model.Staggering;
import org.pdae.api.internal.model.Wording;
import org.pdae.api.internal.phases.Reductions;
import org.pdae.api.model.Condition;
import org.pdae.api.model.Equation;
import org.pdae.api.model.Extent;
import org.pdae.api.model.Problem;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;

/** Sorts what has been read into a box for each place that has fields and one of scalars, and gives each reduction and each gauge a hidden unknown. */
final class Boxes {
    /** Each costs a solve with every factorisation, or a field. A round figure far above what a model has. */
    private static final int MOST_REDUCTIONS = 200;

    private final Vocabulary words;
    private final Reductions reductions;
    private final Regions regions;

    /** The equation of each unknown, by the place of its box. The fields that stand for reductions among regions have boxes of their own. */
    private final Map<Place, Map<String, Equation>> ofFields = new LinkedHashMap<>();

    private final Map<Place, Map<String, Equation>> ofReductions = new LinkedHashMap<>();
    private final Map<String, Equation> ofScalars = new LinkedHashMap<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<Lumps.Gauge> gauges = new ArrayList<>();

    Boxes(Vocabulary words) {
        this.words = words;
        reductions = words.reductions();
        regions = words.regions();
    }

    /** The problem holds the unknowns of all boxes, with their equations in the user's order. */
    Model of(
            Problem all,
            Map<Place, List<Condition>> sides,
            List<Equation> gaugeEquations,
            Optional<Motion> motion,
            Origin ofEvents) {
        words.unknowns().forEach(field -> ofFields.putIfAbsent(regions.home(field), new LinkedHashMap<>()));
        for (int k = 0; k < all.equations().size(); k++) {
            numbers.put(place(all.equations().get(k)), k);
        }
        Map<String, Expr> initial = new LinkedHashMap<>(all.initial());
        for (String name : words.held().names()) {
            putScalar(name, new Equation(Expr.of(Jet.of(name).d(Coordinate.T)), ofEvents));
            initial.put(name, Expr.of(new Parameter(name)));
        }
        int declaredScalars = ofScalars.size();
        gaugeEquations.forEach(this::addGauge);
        Map<Place, List<Condition>> conditions = new HashMap<>();
        ofFields.keySet()
                .forEach(place -> conditions.put(
                        place,
                        sides.getOrDefault(place, List.of()).stream()
                                .map(c -> c.with(local(c.residual(), place, c.origin())))
                                .toList()));
        defineReductions(conditions.values().stream().flatMap(List::stream).toList());
        Regions periodic = regions.in(all.domain());
        List<Problem> boxes = new ArrayList<>();
        ofFields.forEach((place, own) -> boxes.add(box(
                all,
                own,
                (int) own.keySet().stream().filter(words.unknowns()::contains).count(),
                regions.isEmpty() ? all.domain() : periodic.domainOf(place),
                conditions.getOrDefault(place, List.of()),
                initial)));
        ofReductions.forEach((place, own) -> boxes.add(box(all, own, 0, periodic.domainOf(place), List.of(), initial)));
        boolean plain = ofScalars.isEmpty() && motion.isEmpty() && !regions.divide();
        if (!ofScalars.isEmpty()) {
            boxes.add(box(all, ofScalars, declaredScalars, List.of(), List.of(), initial));
        }
        return new Model(
                List.copyOf(boxes),
                words.parameters(),
                new Wording(words.scope().letters(), false, Map.of(), false),
                plain
                        ? Lumps.NONE
                        : new Lumps(numbers, words.held().names(), words.held().following(), gauges, motion),
                periodic,
                Staggering.NONE);
    }

    /** Gives an equation the next unknown of its box, and returns that. */
    private String place(Equation equation) {
        if (!words.names().scalars().isEmpty() && !words.variesInSpace(equation.residual())) {
            String name = words.names().scalars().get(ofScalars.size());
            putScalar(name, equation);
            return name;
        }
        Place place = regions.divide() ? new EquationPlaces(words).of(equation) : regions.whole();
        Map<String, Equation> box = Objects.requireNonNull(ofFields.get(place));
        String name = words.unknowns().stream()
                .filter(field -> regions.home(field).equals(place) && !box.containsKey(field))
                .findFirst()
                .orElseThrow();
        Expr residual = local(equation.residual(), place, equation.origin());
        requireNoRate(words.folded(residual), equation.origin());
        box.put(name, new Equation(residual, equation.origin()));
        return name;
    }

    private Expr local(Expr residual, Place place, Origin origin) {
        Expr local = reductions.local(residual, place, origin);
        if (regions.divide()) {
            Foreign.in(words.folded(local).expanded()).stream()
                    .filter(own -> own.jet().spaceOrder() > 2)
                    .findFirst()
                    .ifPresent(own -> {
                        throw origin.refuse(
                                words.text(own.jet())
                                        + " is taken from another region, where the highest derivative allowed is the second",
                                "Add an unknown for a second derivative of " + own.name() + ", and use it here.");
                    });
        }
        return local;
    }

    private void putScalar(String name, Equation equation) {
        ofScalars.put(
                name,
                new Equation(
                        regions.on(equation.residual(), Place.POINT)
                                .substitute(symbol -> symbol instanceof Jet jet && jet.spaceOrder() > 0
                                        ? Expr.ZERO
                                        : Expr.of(symbol)),
                        equation.origin()));
    }

    /** Its initial values would have to be found before those of all else. */
    private void requireNoRate(Expr settled, Origin origin) {
        settled.expanded().jets().stream()
                .filter(jet -> jet.t() > 0 && reductions.named(jet.unknown()).isPresent())
                .findFirst()
                .ifPresent(jet -> {
                    throw origin.refuse(
                            jet.unknown() + " still varies in space, and cannot be differentiated in time",
                            "Put the derivative inside, as in integral(u_t, x, 0, x).");
                });
    }

    private void addGauge(Equation gauge) {
        List<String> fields = fieldsIn(gauge.residual()).distinct().toList();
        if (fields.isEmpty() || words.variesInSpace(gauge.residual())) {
            throw gauge.origin()
                    .refuse(
                            "a gauge is one equation for the level of a field, and this one "
                                    + (fields.isEmpty() ? "holds no field" : "varies in space"),
                            words.names().fields().isEmpty()
                                    ? "Write it among the equations."
                                    : "Write it as in mean("
                                            + words.names().fields().get(0) + ") = 0 or " + words.examplePlace()
                                            + " = 0.");
        }
        String slack = "imbalance " + (gauges.size() + 1);
        gauges.add(new Lumps.Gauge(fields.get(0), slack, gauge.origin()));
        putScalar(slack, gauge);
    }

    private Stream<String> fieldsIn(Expr e) {
        return e.jets().stream()
                .map(Jet::unknown)
                .flatMap(name -> reductions
                        .named(name)
                        .map(own -> fieldsIn(Foreign.asJets(own.reduction().integrand())))
                        .orElseGet(() -> Stream.of(name).filter(words.names().fields()::contains)));
    }

    /** Only those that are used: reading may have tried others, or merged them into an outer one. */
    private void defineReductions(List<Condition> conditions) {
        Set<String> used = new HashSet<>();
        Consumer<Expr> use = e ->
                Reduction.parts(e).forEach(part -> Foreign.asJets(part).jets().forEach(jet -> used.add(jet.unknown())));
        Stream.concat(ofFields.values().stream(), Stream.of(ofScalars))
                .flatMap(box -> box.values().stream())
                .forEach(e -> use.accept(e.residual()));
        conditions.forEach(c -> use.accept(c.residual()));
        List<Reductions.Named> all = new ArrayList<>(reductions.all());
        for (int k = all.size() - 1; k >= 0; k--) {
            if (used.contains(all.get(k).name())) {
                use.accept(Expr.of(all.get(k).reduction()));
            }
        }
        all.removeIf(own -> !used.contains(own.name()));
        if (all.size() > MOST_REDUCTIONS) {
            throw all.get(MOST_REDUCTIONS)
                    .origin()
                    .refuse("the integrals and values at a place pass the limit of " + MOST_REDUCTIONS, "");
        }
        all.forEach(this::define);
    }

    /** Without regions, one that still varies is gathered along each of its axes in turn, and spread back, so that every row stays near its node. */
    private void define(Reductions.Named own) {
        Reduction whole = own.reduction();
        if (own.axes().isEmpty() || whole.runs() || regions.divide()) {
            define(own.name(), whole, own);
            return;
        }
        Expr integrand = whole.integrand();
        for (Reduction.Span span : whole.spans()) {
            String sum = own.name() + " up to a node of axis " + (span.axis() + 1);
            String total = span.equals(whole.spans().get(whole.spans().size() - 1))
                    ? own.name()
                    : own.name() + " along axis " + (span.axis() + 1);
            define(sum, new Reduction(integrand, List.of(span)), own);
            define(
                    total,
                    new Reduction(
                            Expr.of(Jet.of(sum)),
                            List.of(new Reduction.Span(span.axis(), Reduction.Kind.LAST, Expr.ZERO, Expr.ZERO))),
                    own);
            integrand = Expr.of(Jet.of(total));
        }
    }

    private void define(String name, Reduction reduction, Reductions.Named owner) {
        Map<String, Equation> box = owner.axes().isEmpty()
                ? ofScalars
                : !regions.divide() || reduction.runs()
                        ? Objects.requireNonNull(ofFields.get(regions.home(reduction.host())))
                        : ofReductions.computeIfAbsent(reductions.regions().home(name), place -> new LinkedHashMap<>());
        box.put(name, new Equation(Expr.of(Jet.of(name)).minus(Expr.of(reduction)), owner.origin()));
    }

    private static Problem box(
            Problem all,
            Map<String, Equation> equations,
            int declared,
            List<Extent> domain,
            List<Condition> conditions,
            Map<String, Expr> initial) {
        return new Problem(
                List.copyOf(equations.keySet()),
                declared,
                domain,
                all.start(),
                all.end(),
                List.copyOf(equations.values()),
                conditions,
                those(initial, equations.keySet(), all.unknowns()),
                those(all.exact(), equations.keySet(), all.unknowns()),
                all.manufactured());
    }

    /** The functions for some unknowns, and for their rates. */
    private static Map<String, Expr> those(Map<String, Expr> functions, Set<String> own, List<String> all) {
        Map<String, Expr> chosen = new LinkedHashMap<>(functions);
        chosen.keySet()
                .removeIf(name -> !own.contains(name) && (all.contains(name) || !own.contains(Names.stem(name))));
        return chosen;
    }
}
