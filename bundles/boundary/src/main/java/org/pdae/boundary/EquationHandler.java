package org.pdae.boundary;

import java.util.List;
import java.util.Set;
import org.pdae.api.Setting;
import org.pdae.api.model.BoundaryHandler;
import org.pdae.expression.Expr;

/** A condition that is an equation, written alone or as {@code {type: NAME, equation: ...}}. */
abstract class EquationHandler implements BoundaryHandler {
    private final String form;

    EquationHandler(String form) {
        this.form = form;
    }

    @Override
    public final Closure close(Setting condition, Site site) {
        Setting text = condition.isMap() ? condition.get("equation").required("equation: " + form) : condition;
        Expr residual = text.equation(site.symbols()).expanded();
        if (!accepts(residual)) {
            throw text.refuse(
                    "this type of condition has the form " + form, "Write the equation alone, without a type.");
        }
        return new Rows(List.of(residual), 2);
    }

    @Override
    public final Set<String> keys() {
        return Set.of("equation");
    }

    static boolean hasValues(Expr equation) {
        return equation.jets().stream().anyMatch(jet -> jet.spaceOrder() == 0);
    }

    static boolean hasSlopes(Expr equation) {
        return equation.jets().stream().anyMatch(jet -> jet.spaceOrder() > 0);
    }
}
