package org.pdae.analyzers.resonance;

import java.util.List;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.pdae.analyzers.Findings;
import org.pdae.analyzers.index.Regularity;
import org.pdae.api.Numbers;
import org.pdae.api.internal.model.Wording;
import org.pdae.api.internal.phases.Assembler;
import org.pdae.api.model.Problem;
import org.pdae.api.result.Analyzer;
import org.pdae.api.result.Report;
import org.pdae.api.result.Run;
import org.pdae.api.space.Grid;
import org.pdae.api.system.SystemSolver;

/** Warns of elliptic equations that only the grid's error keeps from being singular. */
@Component(
        property = {
            "name=resonance",
            "anyModel:Boolean=true",
            "description=Warns when an elliptic equation is singular to within the grid's error",
            "always:Integer=25"
        })
public final class ResonanceAnalyzer implements Analyzer {
    private final Assembler assembler;
    private final List<SystemSolver> directSolvers;

    @Activate
    public ResonanceAnalyzer(
            @Reference Assembler assembler,
            @Reference(target = "(name=modal)") SystemSolver modal,
            @Reference(target = "(name=banded)") SystemSolver banded) {
        this.assembler = assembler;
        directSolvers = List.of(modal, banded);
    }

    @Override
    public Analysis start(Run run) {
        Findings.of(run)
                .regularity()
                .structure()
                .filter(structure ->
                        structure.index() > 0 && !(Findings.of(run).regularity() instanceof Regularity.Coupled))
                .ifPresent(structure -> EllipticPart.of(structure.subject()).forEach(part -> check(run, part)));
        return () -> Report.EMPTY;
    }

    private void check(Run run, EllipticPart part) {
        part.times().stream()
                .filter(t -> resonates(run, part.homogeneous(t)))
                .findFirst()
                .ifPresent(t ->
                        run.warn(warning(part, t, Findings.of(run).subject().wording())));
    }

    private boolean resonates(Run run, Problem part) {
        Grid grid = run.system().grid();
        return Oscillation.phases(part, grid)
                .filter(phases -> new Resonance(grid, phases)
                        .isShownBy(new NearestEigenvalue(part, assembler, directSolvers, run.scheme())::on))
                .isPresent();
    }

    private static String warning(EllipticPart part, double t, Wording words) {
        List<String> unknowns = words.unknowns(part.unknowns());
        String names = String.join(", ", unknowns);
        return (unknowns.size() == 1 ? "the equation for " + names + " is" : "the equations for " + names + " are")
                + " resonant" + (part.changes() ? " at t = " + Numbers.show(words.time(t), 3) : "")
                + ": an eigenvalue is 0 to within the grid's error, so the problem is singular or nearly so, and that error"
                + " decides the values of " + names + ". Change a coefficient, a length or a boundary condition;"
                + " if it is only near a resonance, raise space.points";
    }
}
