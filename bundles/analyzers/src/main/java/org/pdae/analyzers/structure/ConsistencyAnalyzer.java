package org.pdae.analyzers.structure;

import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.pdae.api.internal.Start;
import org.pdae.api.model.Problem;
import org.pdae.api.result.Analyzer;
import org.pdae.api.result.Report;
import org.pdae.api.result.Run;
import org.pdae.expression.Expr;

/** Gives the values to start from. */
@Component(property = {"name=consistency", "description=Consistent initial values", "always:Integer=50"})
public final class ConsistencyAnalyzer implements Analyzer {
    @Override
    public Analysis start(Run run) {
        Problem problem = run.problem();
        List<Expr> given = problem.unknowns().stream()
                .map(u -> Optional.ofNullable(problem.initial().get(u))
                        .orElseThrow(() ->
                                run.settings().get("initial").refuse("the initial value of " + u + " is missing", "")))
                .toList();
        run.publish(new Start(run.system().grid().sample(given, problem.start())));
        return () -> Report.EMPTY;
    }
}
