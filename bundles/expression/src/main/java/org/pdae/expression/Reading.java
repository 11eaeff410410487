package org.pdae.expression;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** One text as it is read, with all the definitions that it uses. They share its limits, and each is read once for the same arguments. */
final class Reading {
    /** Far more than anyone types, and little enough for the stack of a recursive descent. */
    private static final int MAX_NESTING = 200;

    private final Map<String, List<Token>> tokens = new HashMap<>();
    private final Map<List<Object>, Expr> known = new HashMap<>();
    private int nesting;
    private int length;
    private boolean failed;

    /** Reads a part that lies one level deeper. */
    Expr nested(Supplier<Expr> part) {
        if (nesting++ > MAX_NESTING) {
            throw new ExpressionException("the expression is nested deeper than the limit of " + MAX_NESTING, "");
        }
        Expr result = part.get();
        nesting--;
        return result;
    }

    /** What a definition stands for. A fault is put down to the innermost definition that has it. */
    Expr of(String name, Definition definition, List<Expr> arguments, Meaning inside) {
        Expr value = known.get(List.of(name, arguments));
        if (value != null) {
            return value;
        }
        try {
            List<Token> text = tokens.computeIfAbsent(name, key -> Token.split(definition.text()));
            length += text.size();
            if (length > Token.MAX_TOKENS) {
                throw new ExpressionException(
                        "written out, the expression passes the limit of " + Token.MAX_TOKENS
                                + " names, numbers and signs",
                        "A definition that calls another twice, with different arguments, doubles its length.");
            }
            value = new Parser(text, inside, this).expression();
        } catch (ExpressionException fault) {
            if (failed) {
                throw fault;
            }
            failed = true;
            throw new ExpressionException(
                    fault.getMessage() + ", in the definition of " + name + " (" + definition.origin() + ")",
                    fault.advice());
        }
        known.put(List.of(name, arguments), value);
        return value;
    }
}
