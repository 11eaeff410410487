package org.pdae.orchestrator.stability;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pdae.api.Numbers;
import org.pdae.api.internal.accuracy.Digits;
import org.pdae.api.result.Report;

/**
 * The rightmost eigenvalues with their errors, and what they say of a steady state.
 *
 * @param errors for each mode, those of the real and of the imaginary part; empty if they are not known
 */
public record Eigenvalues(Rightmost.Result found, List<Complex> errors) {
    /** A larger error is a warning, as that of a solution is. */
    private static final double POOR = 0.01;

    /** One that passes through 0 has no digits of its own, so each counts as this share of the largest at least. */
    private static final double SMALL = 0.01;

    /** A mode whose frequency is in doubt by more than this share has no counterpart on the other mesh. */
    private static final double CONFIRMED = 0.1;

    /** A growth is beyond doubt if it is so many times its error. */
    private static final double SURE = 2;

    /** The share of an eigenvalue that the last digits of the steady state leave open. A round figure. */
    private static final double OF_STATE = 1e-12;

    /** Those of a system that has no grid. */
    public static Eigenvalues exact(Rightmost.Result found) {
        return new Eigenvalues(
                found,
                found.modes().stream()
                        .map(mode -> new Complex(1, mode.count() - 1)
                                .multiply(mode.rounding()
                                        + OF_STATE * mode.value().abs()))
                        .toList());
    }

    /** The errors are a share of the distance to the eigenvalues on another mesh. */
    public static Eigenvalues compared(Rightmost.Result found, Rightmost.Result other, double share) {
        List<Mode> modes = found.modes();
        return new Eigenvalues(
                found,
                other.modes().isEmpty()
                        ? List.of()
                        : IntStream.range(0, modes.size())
                                .mapToObj(k -> {
                                    Mode mode = modes.get(k);
                                    Complex gap = partner(modes, k, other.modes())
                                            .value()
                                            .subtract(mode.value());
                                    return new Complex(
                                            Math.max(mode.rounding(), share * Math.abs(gap.getReal())),
                                            mode.count() == 1
                                                    ? 0
                                                    : Math.max(mode.rounding(), share * Math.abs(gap.getImaginary())));
                                })
                                .toList());
    }

    /** Real ones keep their order, and in a cluster the nearest is another. Pairs may pass each other. */
    private static Mode partner(List<Mode> modes, int k, List<Mode> others) {
        Mode mode = modes.get(k);
        return others.stream()
                .filter(own -> own.count() == 1 && mode.count() == 1)
                .skip(modes.subList(0, k).stream()
                        .filter(own -> own.count() == 1)
                        .count())
                .findFirst()
                .orElseGet(() -> Collections.min(
                        others,
                        Comparator.comparingDouble(
                                own -> own.value().subtract(mode.value()).abs())));
    }

    /** The largest error as a share of its eigenvalue. */
    public double relativeError() {
        List<Mode> modes = found.modes();
        double least = SMALL
                * modes.stream().mapToDouble(mode -> mode.value().abs()).max().orElse(0);
        return least == 0
                ? 0
                : IntStream.range(0, errors.size())
                        .mapToDouble(k -> errors.get(k).abs()
                                / Math.max(least, modes.get(k).value().abs()))
                        .max()
                        .orElse(Double.POSITIVE_INFINITY);
    }

    /** The largest real part. */
    public double growth() {
        return found.modes().stream()
                .mapToDouble(mode -> mode.value().getReal())
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
    }

    private Complex error(int mode) {
        return errors.isEmpty() ? Complex.ZERO : errors.get(mode);
    }

    /** Something else may cast doubt on the verdict. */
    public Report report(boolean doubted) {
        Report report = Report.EMPTY
                .with("stable", growth() <= 0)
                .with("neutral", growth() == 0)
                .saying("stability", (doubted || isInDoubt() ? "in doubt; on this mesh " : "") + verdict());
        List<Object> entries = new ArrayList<>();
        for (int k = 0; k < found.modes().size(); k++) {
            Mode mode = found.modes().get(k);
            for (int sign = 1; sign > 1 - 2 * mode.count(); sign -= 2) {
                Report entry = Report.EMPTY
                        .with("re", mode.value().getReal())
                        .with("im", sign * mode.value().getImaginary());
                entries.add((errors.isEmpty()
                                ? entry
                                : entry.with(
                                        "errors",
                                        Report.EMPTY
                                                .with("re", error(k).getReal())
                                                .with("im", error(k).getImaginary())
                                                .fields()))
                        .fields());
            }
            report = report.saying(mode.count() == 1 ? "eigenvalue" : "pair", words(k));
        }
        return report.with("eigenvalues", entries);
    }

    /** Such as "-0.25 ± 0.01, frequency 3.14 ± 0.02". */
    public String words(int mode) {
        Complex value = found.modes().get(mode).value();
        return Digits.withError(value.getReal(), error(mode).getReal())
                + (value.getImaginary() == 0
                        ? ""
                        : ", angular frequency "
                                + Digits.withError(
                                        value.getImaginary(), error(mode).getImaginary()));
    }

    /** Whether the errors leave room for a mode that grows, and also for none. One that is 0 to rounding is neutral. */
    public boolean isInDoubt() {
        List<Mode> modes = found.modes();
        IntToDoubleFunction rate = k -> modes.get(k).value().getReal();
        IntToDoubleFunction doubt = k -> Math.max(modes.get(k).rounding(), error(k).getReal());
        return IntStream.range(0, modes.size())
                        .noneMatch(k -> rate.applyAsDouble(k) > SURE * doubt.applyAsDouble(k)
                                && !modes.get(k).isRough()
                                && error(k).getImaginary()
                                        <= CONFIRMED * modes.get(k).value().abs())
                && IntStream.range(0, modes.size())
                        .anyMatch(k -> modes.get(k).isRough()
                                ? rate.applyAsDouble(k) >= 0
                                : rate.applyAsDouble(k) == 0
                                        ? error(k).getReal()
                                                > POOR
                                                                * modes.get(modes.size() - 1)
                                                                        .value()
                                                                        .abs()
                                                        + modes.get(k).rounding()
                                        : rate.applyAsDouble(k) > -doubt.applyAsDouble(k));
    }

    private String verdict() {
        if (found.modes().isEmpty()) {
            return "stable: no eigenvalue is finite, so the equations leave no room for a disturbance";
        }
        boolean oscillates = found.modes().get(0).count() == 2;
        return growth() == 0
                ? "neutrally stable: no disturbance grows, and "
                        + (oscillates ? "some oscillate undamped" : "some stay, as a change of a conserved amount does")
                : (growth() > 0
                                ? "unstable: a disturbance " + (oscillates ? "oscillates and " : "") + "grows"
                                : "stable: the slowest disturbance decays")
                        + " by a factor of e in a time of " + Numbers.show(1 / Math.abs(growth()), 3);
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        found.unexamined()
                .ifPresent(
                        place -> warnings.add("very many eigenvalues have real parts like those shown, and from about "
                                + Numbers.show(place.getReal(), 3) + " + " + Numbers.show(place.getImaginary(), 3)
                                + "i on they were only sampled. With fewer points all are examined"));

        if (found.modes().stream()
                .anyMatch(mode -> mode.isRough() && mode.value().getReal() >= 0)) {
            warnings.add(
                    "the grid does not resolve a mode that does not decay: it is a wave from node to node, which the equations need not have. Raise space.points; for waves of the first order take space.scheme: upwind");
        } else if (isInDoubt()) {
            warnings.add(
                    "the accuracy does not settle whether the state is stable: a real part is smaller than its error. Raise space.points");
        } else if (!errors.isEmpty() && relativeError() > POOR) {
            warnings.add("the accuracy of the eigenvalues is poor: one is off by about "
                    + Numbers.show(100 * relativeError(), 2)
                    + " %. Raise space.points, unless its mode is a wave from node to node");
        }
        return warnings;
    }
}
