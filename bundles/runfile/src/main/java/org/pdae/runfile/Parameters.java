package org.pdae.runfile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pdae.api.Setting;
import org.pdae.api.internal.Refusals;
import org.pdae.expression.Expr;
import org.pdae.expression.Scope;

/** Evaluates the parameters, which may use each other in any order. */
final class Parameters {
    private static final int MAX_CHAIN = 500;

    private final Scope outer;
    private final Map<String, Setting> written;
    private final Map<String, Expr> values = new LinkedHashMap<>();
    private final List<String> chain = new ArrayList<>();
    private final Refusals refusals = new Refusals();

    Parameters(Setting section) {
        outer = section.scope();
        written = Names.entries(section);
    }

    Scope scope() {
        // Every name is known from the start, so that a misspelt one gets a suggestion.
        written.keySet().forEach(name -> values.put(name, Expr.ONE));
        Set<String> done = new HashSet<>();
        written.keySet().forEach(name -> resolve(name, done));
        refusals.throwAny();
        return outer.with(values);
    }

    private void resolve(String name, Set<String> done) {
        Setting setting = written.get(name);
        if (setting == null || done.contains(name)) {
            return;
        }
        if (chain.contains(name)) {
            throw setting.refuse(
                    "the parameter " + name + " depends on itself: "
                            + String.join(" -> ", chain.subList(chain.indexOf(name), chain.size())) + " -> " + name,
                    "Give one of them a value of its own.");
        }
        if (chain.size() == MAX_CHAIN) {
            throw setting.refuse(
                    "the chain of parameters that use later ones passes the limit of " + MAX_CHAIN,
                    "Define each before its use.");
        }
        chain.add(name);
        refusals.check(() -> {
            Names.namesIn(setting.text()).forEach(used -> resolve(used, done));
            values.put(
                    name,
                    Expr.of(setting.in(new Scope(values, outer.functions())).number()));
        });
        chain.remove(chain.size() - 1);
        done.add(name);
    }
}
