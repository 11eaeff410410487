package org.pdae.orchestrator.stability;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;
import org.pdae.api.internal.gauge.GaugedDae;

/**
 * Finds the finite eigenvalues with the largest real parts.
 *
 * <p>A look from one shift finds all within a disk about it, and leads to those just beyond. That alone would miss a pair
 * far from the real axis. But seen from a real shift of about its own size, such a pair stands apart from all that lies
 * along that axis, and shows within a few steps. So a ladder of real shifts scouts all sizes, and each lead gets a look.
 */
public final class Rightmost {
    private static final int STEPS_OF_LOOK = 30;
    private static final int STEPS_OF_SCOUT = 20;

    /** A scout sees what is up to so many times larger or smaller than its shift. Within that, each step gains half a digit at least. */
    private static final double REACH = 7;

    /** The first shift, as a share of the fastest rate. It is 0 but for keeping a closed system regular. */
    private static final double FIRST = 1e-12;

    /** As shares of the distance from the shift: the doubt of a value that has its place, and of a lead. */
    private static final double PLACED = 1e-3;

    private static final double LEAD = 0.3;

    /** What is so many times further than the nearest has lost digits to rounding; and so many times, it may be an infinite eigenvalue. */
    private static final double TRUSTED = 1e4;

    private static final double FINITE = 1e6;

    /** Eigenvalues that magnify errors so many times are sought again, with other weights. */
    private static final double ILL_CONDITIONED = 1e3;

    /** Beyond the fastest rate, the ladder goes on for so many rungs at most. */
    private static final int MOST_FURTHER_RUNGS = 8;

    /** The looks at leads: those that cover so many values, within two bounds. */
    private static final double WORK = 1e6;

    private static final int FEWEST_LOOKS = 16;
    private static final int MOST_LOOKS = 120;

    /**
     * What a search has found.
     *
     * @param modes rightmost first
     * @param unexamined where eigenvalues crowd so near to those that the search has had to leave some
     */
    public record Result(List<Mode> modes, Optional<Complex> unexamined) {}

    private record Disk(Complex centre, double radius) {}

    private record Lead(double rank, Complex value, double doubt) {
        Complex ranked() {
            return new Complex(rank, value.getImaginary());
        }
    }

    private final Disturbances system;
    private final double[] envelope;
    private final Known known;
    private final int count;
    private final SplittableRandom random = new SplittableRandom(1);
    private final List<Disk> cleared = new ArrayList<>();
    private final List<Lead> leads = new ArrayList<>();

    private Rightmost(Disturbances system, double[] envelope, int count) {
        this.envelope = envelope;
        this.system = system;
        this.count = count;
        known = new Known(system, count);
    }

    /** So many at a steady state, which is given by its values, as the solver's states must be. */
    public static Result of(GaugedDae dae, double[] state, int index, int count) {
        Disturbances system = new Disturbances(dae, state, index);
        if (system.advanced.length == 0) {
            return new Result(List.of(), Optional.empty());
        }
        Rightmost even = new Rightmost(
                system,
                DoubleStream.generate(() -> 1).limit(system.advanced.length).toArray(),
                count);
        Result found = even.search();
        if (even.known.condition() < ILL_CONDITIONED) {
            return found;
        }
        Rightmost weighted = new Rightmost(system, even.firstMap().envelope(), count);
        Result other = weighted.search();
        return weighted.known.isFull() && weighted.known.condition() < even.known.condition() ? other : found;
    }

    private ShiftInvert firstMap() {
        return map(new Complex(FIRST * system.fastestRate));
    }

    private Result search() {
        ShiftInvert first = firstMap();
        climb(look(first));
        int looks = count + (int) Math.max(FEWEST_LOOKS, Math.min(MOST_LOOKS, WORK / system.advanced.length));
        Optional<Lead> next = nextLead();
        for (; next.isPresent() && looks > 0; looks--, next = nextLead()) {
            Lead lead = next.get();
            leads.remove(lead);
            double frequency = lead.value.getImaginary();
            look(map(new Complex(lead.value.getReal() + lead.doubt, frequency > lead.doubt ? frequency : 0)));
        }
        return new Result(known.modes(first), next.map(Lead::value));
    }

    private ShiftInvert map(Complex shift) {
        return ShiftInvert.at(system, envelope, shift, random);
    }

    private List<Arnoldi.Ritz> arnoldi(ShiftInvert map, List<double[][]> basis, int steps) {
        return Arnoldi.of(map, basis, map.random(random), Math.max(1, system.index), steps);
    }

    /** Takes the wanted eigenvalues near a shift, and notes the leads beyond. Returns how far it has seen all. */
    private double look(ShiftInvert map) {
        List<double[][]> basis = known.basis(map);
        while (true) {
            List<Arnoldi.Ritz> values = arnoldi(map, basis, STEPS_OF_LOOK);
            double nearest = Math.min(
                    known.distanceFrom(map.shift),
                    values.isEmpty() ? Double.POSITIVE_INFINITY : values.get(0).distance());
            boolean gained = false;
            for (Arnoldi.Ritz ritz : values.stream()
                    .sorted(Comparator.comparingDouble(own -> -own.value().getReal()))
                    .toList()) {
                if (ritz.hasConverged() && ritz.distance() < TRUSTED * nearest && known.wants(ritz, 0)) {
                    gained |= known.add(ritz, map, basis);
                }
            }
            if (!gained) {
                return clear(map.shift, values, nearest);
            }
        }
    }

    private double clear(Complex shift, List<Arnoldi.Ritz> values, double nearest) {
        List<Arnoldi.Ritz> beyond = values.stream()
                .dropWhile(ritz -> ritz.distance() < TRUSTED * nearest
                        && (ritz.hasConverged()
                                || (ritz.doubt() <= PLACED * ritz.distance() && !known.wants(ritz, ritz.doubt()))))
                .toList();
        double radius = Math.min(
                TRUSTED * nearest,
                beyond.isEmpty()
                        ? Double.POSITIVE_INFINITY
                        : Math.max(
                                0,
                                (1 - PLACED) * beyond.get(0).distance()
                                        - beyond.get(0).doubt()));
        cleared.add(new Disk(shift, radius));
        beyond.stream()
                .filter(ritz -> ritz.distance() < FINITE * nearest
                        && (ritz.equals(beyond.get(0)) || ritz.doubt() < LEAD * ritz.distance()))
                .forEach(this::follow);
        return Math.max(radius, nearest);
    }

    private void follow(Arnoldi.Ritz ritz) {
        if (known.wants(ritz, ritz.doubt())) {
            leads.add(new Lead(
                    known.rank(ritz).getReal(),
                    new Complex(ritz.value().getReal(), Math.abs(ritz.value().getImaginary())),
                    Math.max(ritz.doubt(), ritz.distance() / TRUSTED)));
        }
    }

    /** Scouts all sizes from one on. The fastest rate is a rough figure, so it goes on for as long as anything shows ahead. */
    private void climb(double from) {
        int further = 0;
        for (double size = REACH * from;
                Double.isFinite(size) && size > 0 && further < MOST_FURTHER_RUNGS;
                size *= REACH * REACH) {
            ShiftInvert map = map(new Complex(known.growth() + size));
            boolean ahead = false;
            for (Arnoldi.Ritz ritz : arnoldi(map, known.basis(map), STEPS_OF_SCOUT)) {
                double relative = ritz.value().subtract(known.growth()).abs() / size;
                if (relative > REACH) {
                    ahead |= relative < FINITE;
                } else if (relative > 1 / REACH / 2) {
                    follow(ritz);
                }
            }
            if (size * REACH > system.fastestRate) {
                further += ahead ? 1 : MOST_FURTHER_RUNGS;
            }
        }
    }

    /** Of those that still matter: the rightmost that is wanted as it stands, or else the slowest. */
    private Optional<Lead> nextLead() {
        leads.removeIf(lead -> !known.wants(lead.ranked(), lead.doubt)
                || cleared.stream()
                        .anyMatch(disk -> lead.value.subtract(disk.centre).abs() < disk.radius));
        return leads.stream()
                .filter(lead -> known.wants(lead.ranked(), -lead.doubt / 2))
                .max(Comparator.comparingDouble(Lead::rank))
                .or(() -> leads.stream().min(Comparator.comparingDouble(lead -> lead.value.abs())));
    }
}
