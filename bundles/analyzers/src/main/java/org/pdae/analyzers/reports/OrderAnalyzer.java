package org.pdae.analyzers.reports;

import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.pdae.analyzers.Findings;
import org.pdae.analyzers.index.Regularity;
import org.pdae.analyzers.index.Structure;
import org.pdae.analyzers.order.MethodFit;
import org.pdae.analyzers.order.OrderPrediction;
import org.pdae.api.result.Analyzer;
import org.pdae.api.result.Run;

/** Reports the order that the convergence theorem predicts, and whether its assumptions hold. */
@Component(
        property = {
            "name=order",
            "anyModel:Boolean=true",
            "description=The predicted order, and the assumptions of the convergence theorem",
            "always:Integer=40"
        })
public final class OrderAnalyzer implements Analyzer {
    @Override
    public Analysis start(Run run) {
        Findings findings = Findings.of(run);
        Optional<Integer> withScalars = findings.regularity() instanceof Regularity.Coupled coupled
                ? coupled.whole().map(whole -> whole.index().typed())
                : findings.regularity()
                        .structure()
                        .filter(any -> run.problem().domain().isEmpty())
                        .map(Structure::typedIndex);
        if (withScalars.isPresent()) {
            return () -> OrderPrediction.describeWithScalars(findings.subject(), run.method(), withScalars.get());
        }
        return () -> findings.regularity()
                .structure()
                .map(structure -> new OrderPrediction(
                                structure,
                                new MethodFit(run.method(), structure.typedIndex(), run::method),
                                findings.isIllPosed(),
                                run.system().linear().isPresent())
                        .describe())
                .orElseGet(OrderPrediction::describeSingular);
    }
}
