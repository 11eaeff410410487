package org.pdae.runfile;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pdae.api.Origin;
import org.pdae.api.Setting;
import org.pdae.api.internal.phases.Reductions;
import org.pdae.api.internal.phases.Refusals;
import org.pdae.expression.Coordinate;
import org.pdae.expression.CustomFunction;
import org.pdae.expression.Definition;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;
import org.pdae.expression.Scope;
import org.pdae.expression.Symbol;

/** Reads the definitions section. Their texts are written out where they are used, and are checked here one by one. */
final class Definitions {
    /** Round figures, far above what a model has. */
    private static final int MOST_DEFINITIONS = 2000;

    private static final int MOST_ARGUMENTS = 20;

    private static final Pattern HEAD = Pattern.compile("([^()]*)\\(([^()]*)\\)\\s*");

    private final Map<String, Setting> written = new LinkedHashMap<>();
    private final Map<String, Definition> all = new LinkedHashMap<>();

    Definitions(Setting section) {
        if (section.entries().size() > MOST_DEFINITIONS) {
            throw section.refuse("there are more definitions than the limit of " + MOST_DEFINITIONS, "");
        }
        Refusals refusals = new Refusals();
        section.entries().forEach((head, text) -> refusals.check(() -> add(head, text)));
        refusals.throwAny();
    }

    /** The name in a key such as U(s). */
    static String nameIn(String head) {
        return head.split("\\(", -1)[0].strip();
    }

    private void add(String head, Setting text) {
        Matcher call = HEAD.matcher(head);
        String name = Names.checked(call.matches() ? call.group(1) : head, text.origin());
        List<String> arguments = !call.matches()
                ? List.of()
                : Stream.of(call.group(2).split(",", -1))
                        .map(argument -> Names.checked(argument, text.origin()))
                        .toList();
        if (arguments.size() > MOST_ARGUMENTS || Set.copyOf(arguments).size() < arguments.size()) {
            throw text.refuse(
                    "the arguments of " + name + " must have different names, and their limit is " + MOST_ARGUMENTS,
                    "");
        }
        if (written.put(name, text) != null) {
            throw text.refuse(name + " is given twice", "Remove one of them.");
        }
        Origin origin = text.origin();
        all.put(
                name,
                new Definition(
                        arguments, text.text(), origin.source() + (origin.line() > 0 ? ":" + origin.line() : "")));
    }

    Map<String, Definition> all() {
        return Collections.unmodifiableMap(all);
    }

    /** Their texts, by name. */
    Map<String, Setting> written() {
        return Collections.unmodifiableMap(written);
    }

    /** The names that one uses, besides its arguments. */
    List<String> namesIn(String name) {
        Definition definition = Objects.requireNonNull(all.get(name));
        return Names.namesIn(definition.text()).stream()
                .filter(used -> !definition.arguments().contains(used)
                        && !definition.arguments().contains(Names.stem(used)))
                .toList();
    }

    /** Refuses each at its own line if it could be used nowhere. Stand-ins take the place of the others, so that none is written out. */
    void check(Scope scope, List<Symbol> symbols) {
        Map<String, CustomFunction> functions = new HashMap<>();
        Reductions.FUNCTIONS.forEach(name -> functions.put(name, arguments -> Double.NaN));
        functions.putAll(scope.functions());
        String place = (scope.letters() + "t").substring(0, 1);
        Map<String, Definition> standIns = new LinkedHashMap<>(all);
        standIns.replaceAll((name, own) -> new Definition(own.arguments(), place, own.origin()));
        Scope anywhere = new Scope(scope.values(), functions, standIns, scope.letters()).with(symbols);
        Refusals refusals = new Refusals();
        all.forEach((name, definition) -> {
            // An argument may be differentiated as an unknown is, or be differentiated by.
            Map<String, Expr> arguments = new HashMap<>();
            List<String> used = Names.namesIn(definition.text());
            for (String argument : definition.arguments()) {
                boolean along = argument.length() == 1
                        && used.stream()
                                .anyMatch(word -> word.equals("d" + argument)
                                        || (!Names.stem(word).equals(word)
                                                && word.lastIndexOf(argument) > word.lastIndexOf('_')));
                arguments.put(argument, Expr.of(along ? Coordinate.X : Jet.of(argument)));
            }
            Setting text = Objects.requireNonNull(written.get(name));
            refusals.check(() -> text.in(anywhere.with(arguments)).expression(List.of()));
        });
        refusals.throwAny();
    }
}
