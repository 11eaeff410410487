package org.pdae.analyzers.reports;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.pdae.analyzers.Findings;
import org.pdae.analyzers.frozen.PaperForm;
import org.pdae.analyzers.frozen.Subject;
import org.pdae.analyzers.index.Regularity;
import org.pdae.api.Numbers;
import org.pdae.api.internal.model.Model;
import org.pdae.api.model.Problem;
import org.pdae.api.result.Analyzer;
import org.pdae.api.result.Report;
import org.pdae.api.result.Run;

/** Says which form the equations have, and shows their matrices if it is the paper's. */
@Component(
        property = {
            "name=form",
            "anyModel:Boolean=true",
            "description=Recognises the paper's form, and shows its matrices",
            "always:Integer=5"
        })
public final class FormAnalyzer implements Analyzer {
    @Override
    public Analysis start(Run run) {
        Problem problem = run.problem();
        return () -> {
            Subject subject = Findings.of(run).subject();
            boolean coupled = Findings.of(run).regularity() instanceof Regularity.Coupled;
            if (coupled || problem.domain().isEmpty()) {
                return Report.EMPTY
                        .with("matrices", Optional.empty())
                        .saying(
                                "form",
                                coupled
                                        ? describeCoupled(subject.model())
                                        : "scalars alone, " + (problem.isLinear() ? "linear" : "nonlinear"));
            }
            return subject.paperForm()
                    .filter(form -> subject.wording().helpers().isEmpty())
                    .map(form -> describe(subject.wording().backward() ? form.reversed() : form, problem))
                    .orElseGet(() -> Report.EMPTY
                            .with("matrices", Optional.empty())
                            .saying(
                                    "form",
                                    !problem.isLinear()
                                            ? "nonlinear"
                                            : subject.equations().isConstant()
                                                    ? "linear with constant coefficients, but not the paper's form"
                                                    : "linear with variable coefficients"));
        };
    }

    private static String describeCoupled(Model model) {
        if (model.staggering().isEmpty()) {
            return model.regions().divide()
                    ? "fields in regions"
                    : "fields coupled to scalars, or to themselves at other places";
        }
        return model.staggering().pressures().stream()
                .map(own -> own.name() + " acts as the pressure of "
                        + String.join(", ", own.velocities().keySet()))
                .collect(Collectors.joining("; ", "", ", on a staggered grid"));
    }

    private static Report describe(PaperForm form, Problem problem) {
        boolean line = form.b().size() == 1;
        Report report = Report.EMPTY
                .with(
                        "matrices",
                        Report.EMPTY
                                .with("unknowns", problem.unknowns())
                                .with("A", form.a())
                                .with("B", line ? form.b().get(0) : form.b())
                                .with("C", form.c())
                                .with("r", line ? form.r()[0] : form.r())
                                .fields())
                .saying(
                        "form",
                        "the paper's: A u_t + " + (line ? "B (u_xx + r u_x)" : "a B (u_xx + r u_x) for each direction")
                                + " + C u = f, in " + String.join(", ", problem.unknowns()))
                .saying("", "A = " + text(form.a()));
        for (int a = 0; a < form.b().size(); a++) {
            report = report.saying(
                    "",
                    "B = " + text(form.b().get(a)) + ", r = " + Numbers.show(form.r()[a])
                            + (line ? "" : " in " + problem.domain().get(a).name(a)));
        }
        return report.saying("", "C = " + text(form.c()));
    }

    private static String text(double[][] matrix) {
        return Stream.of(matrix)
                .map(row -> Arrays.stream(row).mapToObj(Numbers::show).toList())
                .toList()
                .toString();
    }
}
