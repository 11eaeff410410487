package org.pdae.rungekutta;

import java.util.Arrays;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.pdae.api.time.Tableau;
import org.pdae.api.time.TableauProvider;

/** The Lobatto nodes with a_i1 = b_1 and C(s - 1): order 2s - 2, stage order s - 1, L-stable, stiffly accurate. */
@Component(property = {"name=lobatto-iiic", "description=Lobatto IIIC, order 2S - 2, L-stable and stiffly accurate"})
public final class LobattoIiic implements TableauProvider {
    @Override
    public Tableau tableau(int s) {
        Tableau base = Quadrature.collocation(Quadrature.nodes(s, -1, 2));
        // Polynomials of degree s - 2 follow from the later nodes, so weight can move from there to the first node.
        double[] later = Arrays.copyOfRange(base.c(), 1, s);
        double[][] a = base.a();
        for (double[] row : a) {
            double moved = base.b()[0] - row[0];
            row[0] += moved;
            for (int j = 1; j < s; j++) {
                row[j] -= moved * Quadrature.lagrange(later, j - 1, 0);
            }
        }
        return base;
    }

    @Override
    public List<Integer> members() {
        return Quadrature.stageCounts(2);
    }
}
