package org.pdae.analyzers.reports;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.pdae.analyzers.Findings;
import org.pdae.analyzers.start.Consistency;
import org.pdae.api.internal.model.Wording;
import org.pdae.api.result.Analyzer;
import org.pdae.api.result.Report;
import org.pdae.api.result.Run;

/** Reports which initial values were derived, and which had to be changed. */
@Component(
        property = {
            "name=consistency",
            "anyModel:Boolean=true",
            "description=Consistent initial values, hidden constraints included",
            "always:Integer=50"
        })
public final class ConsistencyAnalyzer implements Analyzer {
    @Override
    public Analysis start(Run run) {
        return () -> describe(
                Findings.of(run).consistency(), Findings.of(run).subject().wording());
    }

    private static Report describe(Consistency consistency, Wording words) {
        if (consistency instanceof Consistency.Completed completed) {
            List<String> moved = completed.moved();
            List<String> derived = words.shown(completed.derived());
            return verdict(
                            moved.isEmpty(),
                            (moved.isEmpty() ? "yes" : "no: " + String.join(", ", moved) + " had to be changed")
                                    + (derived.isEmpty()
                                            ? ""
                                            : "; " + String.join(", ", derived) + " derived from the equations"))
                    .with("derived", derived);
        }
        if (consistency instanceof Consistency.Guessed) {
            return verdict(false, "no: they serve as a guess");
        }
        if (consistency instanceof Consistency.Exact) {
            return verdict(true, "yes: the run starts from the exact solution");
        }
        return verdict(
                false,
                consistency instanceof Consistency.Impossible
                        ? "no: the initial values cannot be completed"
                        : "not checked, since the problem or its pencil is singular");
    }

    private static Report verdict(boolean consistent, String words) {
        return Report.EMPTY.with("consistent", consistent).saying("consistent", words);
    }
}
