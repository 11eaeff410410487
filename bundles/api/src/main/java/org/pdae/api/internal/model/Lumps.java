package org.pdae.api.internal.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.pdae.api.Origin;
import org.pdae.expression.Definition;
import org.pdae.expression.Expr;
import org.pdae.expression.Scope;

/**
 * What a model with scalars has besides its boxes.
 *
 * @param numbers for each of the user's unknowns, the place in the user's list of the equation that stands in its block; empty if they agree
 * @param held the parameters that events set. They are the last of the declared scalars, and stand still in between
 * @param following the parameters that are defined from those
 * @param motion that of the ends of a line
 */
public record Lumps(
        Map<String, Integer> numbers,
        List<String> held,
        Map<String, Definition> following,
        List<Gauge> gauges,
        Optional<Motion> motion) {
    /** That of a model of fields alone. */
    public static final Lumps NONE = new Lumps(Map.of(), List.of(), Map.of(), List.of(), Optional.empty());

    /**
     * An equation that fixes the level of a field.
     *
     * @param slack the hidden scalar that makes room for it, as a source in a balance of that field. It is 0 if the data admit a solution
     */
    public record Gauge(String field, String slack, Origin origin) {}

    /** Returns it with the ends rewritten. */
    public Lumps withEnds(UnaryOperator<Expr> rewrite) {
        return new Lumps(numbers, held, following, gauges, motion.map(own -> own.map(rewrite)));
    }

    /** Returns a scope in which the parameters that follow held ones are written out. */
    public static Scope live(Scope scope, Map<String, Definition> following) {
        if (following.isEmpty()) {
            return scope;
        }
        Map<String, Expr> values = new LinkedHashMap<>(scope.values());
        values.keySet().removeAll(following.keySet());
        Map<String, Definition> definitions = new LinkedHashMap<>(scope.definitions());
        definitions.putAll(following);
        return new Scope(values, scope.functions(), definitions, scope.letters());
    }
}
