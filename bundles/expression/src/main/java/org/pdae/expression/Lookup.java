package org.pdae.expression;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pdae.expression.internal.AtPlace;
import org.pdae.expression.internal.Macro;
import org.pdae.expression.internal.Spelling;

/**
 * Looks names up in a scope.
 *
 * @param arguments those of the definition that is being read, which hide all other names
 */
record Lookup(Scope scope, Map<String, Expr> arguments, Reading reading) implements Meaning {
    /** Keeps the hint of a large model to a few lines. */
    private static final int MOST_NAMES_LISTED = 60;

    @Override
    public Expr number(double value) {
        return Expr.of(value);
    }

    @Override
    public Expr value(String name) {
        Expr own = named(name);
        if (own != null) {
            return own;
        }
        if (!scope.definitions().containsKey(name)
                && (name.equalsIgnoreCase("pi") || name.equals("π") || name.equals("e"))) {
            return Expr.of(name.equals("e") ? Math.E : Math.PI);
        }
        Expr derivative = derivative(name);
        if (derivative == null) {
            throw unknownName(name);
        }
        return derivative;
    }

    private @Nullable Expr named(String name) {
        Expr own = arguments.getOrDefault(name, scope.values().get(name));
        return own == null && isPlainDefinition(name) ? defined(name, List.of()) : own;
    }

    private boolean isPlainDefinition(String name) {
        Definition definition = scope.definitions().get(name);
        return definition != null && definition.arguments().isEmpty();
    }

    private Expr defined(String name, List<Expr> values) {
        Definition definition = Objects.requireNonNull(scope.definitions().get(name));
        if (values.size() != definition.arguments().size()) {
            throw definition.arguments().isEmpty()
                    ? new ExpressionException(
                            name + " is defined without arguments, and is given " + values.size(),
                            "Write " + name + " alone, or define it as " + name + "(s). For a product write " + name
                                    + "*(...).")
                    : Functions.wrongCount(name, definition.arguments().size(), values.size());
        }
        Map<String, Expr> bound = new HashMap<>();
        for (int k = 0; k < values.size(); k++) {
            bound.put(definition.arguments().get(k), values.get(k));
        }
        return reading.of(name, definition, values, new Lookup(scope, bound, reading));
    }

    /** Whether a name stands for something that varies from place to place, and so has derivatives. */
    private boolean isField(String name) {
        Expr own = scope.values().get(name);
        return arguments.containsKey(name) || (own == null ? isPlainDefinition(name) : own.detail instanceof Jet);
    }

    /** Such as u_xx, or flux_x for dx(flux). */
    private @Nullable Expr derivative(String name) {
        int cut = name.lastIndexOf('_');
        if (cut <= 0 || cut == name.length() - 1 || !isField(name.substring(0, cut))) {
            return null;
        }
        List<Coordinate> along = new ArrayList<>();
        for (int i = cut + 1; i < name.length(); i++) {
            Coordinate by = coordinate(name.substring(i, i + 1));
            if (by == null) {
                return null;
            }
            along.add(by);
        }
        Expr result = value(name.substring(0, cut));
        for (Coordinate by : along) {
            result = result.divergence(by);
        }
        return result;
    }

    private @Nullable Coordinate coordinate(String letter) {
        Expr named = arguments.getOrDefault(letter, scope.values().get(letter));
        return named != null && named.detail instanceof Coordinate coordinate ? coordinate : null;
    }

    @Override
    public boolean takesPlace(String name) {
        return scope.functions().containsKey(AtPlace.FUNCTION)
                && !scope.functions().containsKey(name)
                && (isField(name) || (named(name) == null && derivative(name) != null));
    }

    @Override
    public Expr call(String name, List<Argument> given) {
        if (takesPlace(name) && meansPlace(name, given)) {
            return called(
                    Objects.requireNonNull(scope.functions().get(AtPlace.FUNCTION)),
                    Stream.concat(Stream.of(value(name)), place(name, given).stream())
                            .toList());
        }
        List<Expr> values = given.stream().map(Argument::value).toList();
        if (scope.definitions().containsKey(name)) {
            return defined(name, values);
        }
        CustomFunction custom = scope.functions().get(name);
        Coordinate along = name.length() == 2 && name.startsWith("d") ? coordinate(name.substring(1)) : null;
        int wanted = custom != null ? custom.arity() : along != null ? 1 : -1;
        if (wanted >= 0 && values.size() != wanted) {
            throw Functions.wrongCount(name, wanted, values.size());
        }
        if (custom != null) {
            return called(custom, values);
        }
        if (along != null) {
            return values.get(0).divergence(along);
        }
        String lower = name.toLowerCase(Locale.ROOT);
        if (!Functions.names().contains(lower)) {
            throw unknownFunction(name, values);
        }
        return Functions.call(lower, values);
    }

    @SuppressWarnings("unchecked") // every macro is one of expressions
    private static Expr called(CustomFunction function, List<Expr> arguments) {
        return function instanceof Macro<?> macro
                ? ((Macro<Expr>) macro).expand(arguments)
                : Expr.call(function, arguments);
    }

    /** Without the name of a coordinate, k(2), K(u), u(t) and u(1 - x) are likelier to be slips than places. */
    private boolean meansPlace(String name, List<Argument> given) {
        return given.stream().anyMatch(argument -> !argument.label().isEmpty())
                || (value(name).dependsOnAny(s -> s instanceof Jet || (s instanceof Coordinate && s != Coordinate.T))
                        && given.stream()
                                .noneMatch(argument -> argument.value()
                                        .dependsOnAny(s -> s instanceof Coordinate
                                                || (s instanceof Jet && isPlainDefinition(name)))));
    }

    /** The arguments of u(x=0, y=1), or on a line of u(0). A coordinate that is not named stands for itself. */
    private List<Expr> place(String name, List<Argument> given) {
        Map<String, Expr> place = new LinkedHashMap<>();
        for (int a = 0; a < scope.letters().length(); a++) {
            String letter = scope.letters().substring(a, a + 1);
            if (Expr.of(Coordinate.ofAxis(a)).equals(scope.values().get(letter))) {
                place.put(letter, Expr.of(Coordinate.ofAxis(a)));
            }
        }
        Set<String> open = new HashSet<>(place.keySet());
        for (Argument argument : given) {
            String letter = argument.label().isEmpty() && place.size() == 1
                    ? scope.letters().substring(0, 1)
                    : argument.label();
            // Particles may have different letters for one axis.
            Coordinate named = coordinate(letter);
            if (named != null
                    && named != Coordinate.T
                    && named.axis() < scope.letters().length()) {
                letter = scope.letters().substring(named.axis(), named.axis() + 1);
            }
            if (!open.remove(letter)) {
                throw new ExpressionException(
                        "the place of " + name + " must name coordinates of space, each once",
                        "Write it as in " + name
                                + place.keySet().stream()
                                        .map(own -> own + "=0")
                                        .collect(Collectors.joining(", ", "(", ").")));
            }
            place.put(letter, argument.value());
        }
        return List.copyOf(place.values());
    }

    private ExpressionException unknownFunction(String name, List<Expr> values) {
        if (isField(name)
                && values.stream()
                        .anyMatch(value -> value.dependsOn(Coordinate.T) && !value.equals(Expr.of(Coordinate.T)))) {
            return new ExpressionException(
                    name + " is not a function, and delays are not offered",
                    "A chain of lags can stand in for a delay. For a product write " + name + "*(...).");
        }
        if (scope.values().containsKey(name) || arguments.containsKey(name) || name.equals("pi") || name.equals("π")) {
            return new ExpressionException(
                    name + " is not a function",
                    "For a product write " + name + "*(...); an unknown takes no arguments.");
        }
        if (name.length() == 2 && name.startsWith("d") && arguments.containsKey(name.substring(1))) {
            return new ExpressionException(
                    name + "(...) differentiates by the argument " + name.substring(1)
                            + ", which is no coordinate here",
                    "Give that argument a coordinate, or rename it.");
        }
        Set<String> known = new TreeSet<>(Functions.names());
        known.addAll(scope.functions().keySet());
        known.addAll(scope.definitions().keySet());
        return new ExpressionException(
                "unknown function " + name,
                Spelling.nearest(name, known)
                        .map(n -> "Did you mean " + n + "?")
                        .orElse(""));
    }

    private ExpressionException unknownName(String name) {
        String stem = name.substring(0, Math.max(0, name.lastIndexOf('_')));
        if (scope.definitions().containsKey(stem)
                && !isPlainDefinition(stem)
                && !scope.definitions().containsKey(name)) {
            return new ExpressionException(
                    "unknown name " + name + ": " + stem + " has arguments, so it has no such derivative",
                    "Write it as in d" + (scope.letters() + "t").charAt(0) + "(" + stem + "(...)), or define " + stem
                            + " without arguments.");
        }
        Definition definition = scope.definitions().get(name);
        if (definition != null
                || scope.functions().containsKey(name)
                || Functions.names().contains(name)) {
            return new ExpressionException(
                    name + " is a function",
                    "Give it an argument, as in " + name + "("
                            + (definition == null ? "t" : String.join(", ", definition.arguments())) + ").");
        }
        Set<String> known = new LinkedHashSet<>(scope.values().keySet());
        known.addAll(arguments.keySet());
        known.addAll(scope.definitions().keySet());
        return new ExpressionException(
                "unknown name " + name,
                Spelling.nearest(name, known)
                        .map(n -> "Did you mean " + n + "?")
                        .orElse(
                                known.isEmpty()
                                        ? "Define it under parameters."
                                        : "The names allowed here are "
                                                + known.stream()
                                                        .limit(MOST_NAMES_LISTED)
                                                        .collect(Collectors.joining(", "))
                                                + "."));
    }
}
