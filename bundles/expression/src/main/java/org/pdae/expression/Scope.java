package org.pdae.expression;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The names that an expression may use, and the way to read text in them. A name given here hides a built-in one.
 *
 * @param values parameters, coordinates and unknowns; an unknown brings its derivatives, such as u_xx
 * @param functions custom functions
 */
public record Scope(Map<String, Expr> values, Map<String, CustomFunction> functions) {
    /** The scope of the built-in names alone. */
    public static final Scope EMPTY = new Scope(Map.of(), Map.of());

    /** Returns the scope with more names. */
    public Scope with(Map<String, Expr> more) {
        Map<String, Expr> all = new LinkedHashMap<>(values);
        all.putAll(more);
        return new Scope(Collections.unmodifiableMap(all), functions);
    }

    /** Returns the scope with more symbols, each under its own name. */
    public Scope with(Collection<? extends Symbol> symbols) {
        Map<String, Expr> more = new LinkedHashMap<>();
        symbols.forEach(symbol -> more.put(symbol.toString(), Expr.of(symbol)));
        return with(more);
    }

    /**
     * Reads an expression.
     *
     * @throws ExpressionException if the text is none
     */
    public Expr parse(String text) {
        return new Parser(text, this).expression();
    }

    /**
     * Reads an equation, and returns its left and its right side.
     *
     * @throws ExpressionException if the text is none
     */
    public List<Expr> parseEquation(String text) {
        return new Parser(text, this).equation();
    }

    /**
     * Returns the names in a text, in order and in their standard spelling.
     *
     * @throws ExpressionException if it holds a character that no expression does
     */
    public static List<String> namesIn(String text) {
        return Token.split(text).stream()
                .filter(t -> t.kind() == Token.Kind.NAME)
                .map(Token::text)
                .toList();
    }
}
