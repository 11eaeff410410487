package org.pdae.elements.form;

import java.util.List;
import org.pdae.api.model.Side;
import org.pdae.elements.mesh.Line;
import org.pdae.elements.mesh.Mesh;
import org.pdae.expression.Expr;

/** The rows of the points that lie on some sides and on no other. Without a side they are those inside. */
public record Zone(List<Side> sides, List<Expr> rows) {
    /** Returns its points on a mesh. */
    public int[] points(Mesh mesh) {
        int[] points = {0};
        for (int a = 0; a < mesh.dimensions(); a++) {
            Line line = mesh.line(a);
            int from = line.isPeriodic() ? 0 : 1;
            int count = line.points() - 2 * from;
            for (Side side : sides) {
                if (side.axis() == a) {
                    from = side.isHigh() ? line.points() - 1 : 0;
                    count = 1;
                }
            }
            int[] wider = new int[points.length * count];
            for (int i = 0; i < count; i++) {
                for (int k = 0; k < points.length; k++) {
                    wider[i * points.length + k] = points[k] + (from + i) * mesh.stride(a);
                }
            }
            points = wider;
        }
        return points;
    }

    /** Returns its rows with the fluxes written out, as the user would. */
    public List<Expr> written() {
        return rows.stream().map(Div::writtenOut).toList();
    }
}
