package org.pdae.api.internal.model;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pdae.api.Numbers;
import org.pdae.api.model.Extent;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;
import org.pdae.expression.Scope;
import org.pdae.expression.Symbol;

/**
 * Puts times, places and expressions of a lowered model back into the user's words.
 *
 * @param letters those of the axes
 * @param backward whether the model's time is the negative of the user's
 * @param helpers the unknowns that stand for an expression with second derivatives, each with that expression
 * @param steady whether a steady state is sought, which has no time to speak of
 */
public record Wording(String letters, boolean backward, Map<String, Expr> helpers, boolean steady) {
    /** Returns that of a domain, for a model as it was typed. */
    public static Wording of(List<Extent> domain) {
        return new Wording(
                IntStream.range(0, domain.size())
                        .mapToObj(a -> domain.get(a).name(a))
                        .collect(Collectors.joining()),
                false,
                Map.of(),
                false);
    }

    /** Returns it for a model in the time -t. */
    public Wording reversed() {
        return new Wording(letters, true, helpers, steady);
    }

    /** Returns it with other helpers. */
    public Wording with(Map<String, Expr> others) {
        return new Wording(letters, backward, others, steady);
    }

    /** Returns it for a steady state. */
    public Wording atRest() {
        return new Wording(letters, backward, helpers, true);
    }

    /** Returns an unknown at a corner of a domain, such as "u(x=0, y=0)". */
    public static String examplePlace(String unknown, List<Extent> domain) {
        return IntStream.range(0, domain.size())
                .mapToObj(a ->
                        domain.get(a).name(a) + "=" + Numbers.show(domain.get(a).low()))
                .collect(Collectors.joining(", ", unknown + "(", ")"));
    }

    /** Returns the user's time for the model's, or the model's for the user's. */
    public double time(double t) {
        return backward ? 0 - t : t;
    }

    /** Returns the same for the time in an expression. */
    public Expr timed(Expr e) {
        return backward ? Problems.reversed(e) : e;
    }

    /** Returns what may follow "at", such as "t = 0.5". */
    public String when(double t) {
        return steady ? "the steady state" : "t = " + Numbers.show(time(t));
    }

    /** Returns such as "r = 0.5, z = 1". */
    public String where(double[] place) {
        return IntStream.range(0, place.length)
                .mapToObj(a -> letters.charAt(a) + " = " + Numbers.show(place[a]))
                .collect(Collectors.joining(", "));
    }

    /** Returns the name of a coordinate, an unknown or a derivative. */
    public String name(Symbol symbol) {
        return new Wording(letters, false, helpers, steady).text(Expr.of(symbol));
    }

    /** Returns an expression as the user would type it. */
    public String text(Expr e) {
        return new Scope(Map.of(), Map.of(), Map.of(), letters).text(timed(withoutHelpers(Foreign.asJets(e))));
    }

    /** Returns an expression with what each helper stands for. */
    public Expr withoutHelpers(Expr e) {
        return helpers.isEmpty()
                ? e
                : e.substitute(symbol -> symbol instanceof Jet jet && helpers.containsKey(jet.unknown())
                        ? Derivatives.of(jet, Objects.requireNonNull(helpers.get(jet.unknown())))
                        : Expr.of(symbol));
    }

    /** Returns the user's unknowns that an expression holds, itself or through helpers. */
    public List<String> unknownsIn(Expr e) {
        return unknowns(e.jets().stream().map(Jet::unknown).toList());
    }

    /** Returns an unknown, or for a helper the first that it is made of. */
    public String owner(String unknown) {
        return unknowns(List.of(unknown)).get(0);
    }

    /** Returns some unknowns, with the user's own in the place of the helpers that are made of them. */
    public List<String> unknowns(Collection<String> names) {
        return names.stream()
                .flatMap(name -> withoutHelpers(Expr.of(Jet.of(name))).jets().stream())
                .map(Jet::unknown)
                .distinct()
                .toList();
    }

    /** Returns those of some unknowns that are no helpers. */
    public List<String> shown(Collection<String> names) {
        return names.stream().filter(name -> !helpers.containsKey(name)).toList();
    }
}
