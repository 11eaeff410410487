package org.pdae.elements.form;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.pdae.api.internal.model.Derivatives;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;
import org.pdae.expression.Symbol;

/** The derivatives of the rows by their jets and divergences, and those of the fluxes by their jets. */
public final class Partials {
    private final Operands operands;
    private final List<Entry> ofRows;
    private final List<Entry> ofFluxes = new ArrayList<>();
    private final List<Formulas> byZone;
    private final Formulas fluxes;

    /** The derivative of a row or a flux, by its number. */
    private record Entry(int of, Symbol by) {}

    Partials(List<Zone> zones, Operands operands) {
        this.operands = operands;
        Set<Entry> entries = new LinkedHashSet<>();
        zones.forEach(zone -> addEntries(zone.rows(), entries));
        List<Entry> all = List.copyOf(entries);
        ofRows = all;
        byZone = zones.stream().map(zone -> compiled(zone.rows(), all)).toList();
        List<Expr> flux = operands.divs().stream().map(Div::flux).toList();
        addEntries(flux, ofFluxes);
        fluxes = compiled(flux, ofFluxes);
    }

    private static void addEntries(List<Expr> expressions, Collection<Entry> entries) {
        for (int i = 0; i < expressions.size(); i++) {
            for (Symbol symbol : expressions.get(i).symbols()) {
                if (Div.isOfSolution(symbol)) {
                    entries.add(new Entry(i, symbol));
                }
            }
        }
    }

    private static Formulas compiled(List<Expr> expressions, List<Entry> entries) {
        return new Formulas(entries.stream()
                .map(entry -> expressions.get(entry.of).partial(entry.by))
                .toList());
    }

    /** Returns the linearised rows, for what a table holds and the points of each zone. */
    public Operator at(double t, Table table, int[][] points) {
        Formulas.Bound inside = byZone.get(0).on(table);
        inside.run(t);
        double[][] coefficients = inside.outputs();
        for (int z = 1; z < points.length; z++) {
            Formulas.Bound wall = byZone.get(z).on(table, points[z]);
            wall.run(t);
            wall.scatter(coefficients);
        }
        List<Operator.Flux> all = new ArrayList<>();
        operands.divs().forEach(div -> all.add(new Operator.Flux(div.axis(), new ArrayList<>(), new ArrayList<>())));
        Formulas.Bound own = fluxes.on(table);
        own.run(t);
        for (int k = 0; k < ofFluxes.size(); k++) {
            all.get(ofFluxes.get(k).of).terms().add(term(ofFluxes.get(k), own.output(k)));
        }
        List<Operator.Term> terms = new ArrayList<>();
        for (int k = 0; k < coefficients.length; k++) {
            Entry entry = ofRows.get(k);
            if (entry.by instanceof Div div) {
                all.get(operands.divs().indexOf(div)).uses().add(new Operator.Use(entry.of, coefficients[k]));
            } else {
                terms.add(term(entry, coefficients[k]));
            }
        }
        return new Operator(table.mesh, operands.unknowns().size(), terms, all);
    }

    private Operator.Term term(Entry entry, double[] coefficient) {
        Jet jet = (Jet) entry.by;
        return new Operator.Term(
                entry.of,
                operands.unknowns().indexOf(jet.unknown()),
                jet.t() > 0,
                jet.spaceOrder() == 0 ? Operator.VALUE : Derivatives.axisOf(jet),
                coefficient);
    }
}
