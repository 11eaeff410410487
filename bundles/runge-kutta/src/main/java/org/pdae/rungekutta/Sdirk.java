package org.pdae.rungekutta;

import java.util.Arrays;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.pdae.api.time.Tableau;
import org.pdae.api.time.TableauProvider;

/**
 * L-stable, stiffly accurate SDIRK methods of stage order 1, numbered by their order. Orders 2 and 3 are Alexander's;
 * order 4 is Hairer and Wanner's method of five stages.
 */
@Component(property = {"name=sdirk", "description=L-stable SDIRK of order S: one real factorisation for all stages"})
public final class Sdirk implements TableauProvider {
    @Override
    public Tableau tableau(int order) {
        double[][] rows = switch (order) {
            case 2 -> {
                double g = 1 - Math.sqrt(2) / 2;
                yield new double[][] {{g}, {1 - g, g}};
            }
            case 3 -> {
                // The root of g³ - 3g² + 3g/2 - 1/6 for which the method is A-stable.
                double g = 0.435866521508459;
                yield new double[][] {
                    {g}, {(1 - g) / 2, g}, {(-6 * g * g + 16 * g - 1) / 4, (6 * g * g - 20 * g + 5) / 4, g}
                };
            }
            default ->
                new double[][] {
                    {0.25},
                    {0.5, 0.25},
                    {17 / 50.0, -1 / 25.0, 0.25},
                    {371 / 1360.0, -137 / 2720.0, 15 / 544.0, 0.25},
                    {25 / 24.0, -49 / 48.0, 125 / 16.0, -85 / 12.0, 0.25}
                };
        };
        int s = rows.length;
        double[] c =
                Arrays.stream(rows).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
        c[s - 1] = 1;
        return new Tableau(
                Arrays.stream(rows).map(row -> Arrays.copyOf(row, s)).toArray(double[][]::new), rows[s - 1], c);
    }

    @Override
    public List<Integer> members() {
        return List.of(2, 3, 4);
    }
}
