package org.pdae.rungekutta;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.pdae.api.time.Tableau;
import org.pdae.api.time.TableauProvider;

/** The left Radau nodes with the condition D(s): order 2s - 1, stage order s - 1, L-stable. */
@Component(property = {"name=radau-ia", "description=Radau IA, order 2S - 1, L-stable"})
public final class RadauIa implements TableauProvider {
    @Override
    public Tableau tableau(int s) {
        Tableau base = Quadrature.collocation(Quadrature.nodes(s, 1, 1));
        double[][] a = new double[s][s];
        for (int i = 0; i < s; i++) {
            for (int j = 0; j < s; j++) {
                a[i][j] = base.b()[j] * (1 - base.a()[j][i] / base.b()[i]);
            }
        }
        return new Tableau(a, base.b(), base.c());
    }

    @Override
    public List<Integer> members() {
        return Quadrature.stageCounts(1);
    }
}
