package org.pdae.benchmarks;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Run files with a solution in closed form, and with a grid, steps and outputs that range from too coarse to too fine. */
final class RandomProblems {
    private static final String LINE = "domain: {x: [0, 1]}\n";

    private final SplittableRandom random;

    private RandomProblems(long seed) {
        random = new SplittableRandom(seed);
    }

    /** The kinds take turns. */
    static String of(int seed) {
        RandomProblems problems = new RandomProblems(seed);
        List<Supplier<String>> kinds = List.of(
                problems::modes,
                problems::waves,
                problems::pulse,
                problems::burgers,
                problems::front,
                problems::quench,
                problems::layers,
                problems::sphere,
                problems::constrained,
                problems::indexTwo,
                problems::indexThree,
                problems::box);
        return "time: [0, 1]\n" + kinds.get(seed % kinds.size()).get();
    }

    private double between(double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    private String oneOf(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private String problem(String unknowns, String parameters, String equations, String exact, String rest) {
        return "unknowns: [%s]\nparameters: {%s}\nequations: [%s]\nexact: {%s}\n%s\n"
                .formatted(unknowns, parameters, equations, exact, rest);
    }

    /** Adaptive steps, or fixed ones with one of some methods. */
    private String numerics(int dimensions, double mostPoints, String space, String... methods) {
        String steps = random.nextBoolean()
                ? "tolerance: " + between(1e-8, 1e-3)
                : "step: %s, method: %s".formatted(1 / between(10, 400), oneOf(methods));
        String times = oneOf("", "times: [1], ", "every: 0.2, ");
        String probe = Stream.of("x", "y", "z")
                .limit(dimensions)
                .map(axis -> axis + ": " + random.nextDouble())
                .collect(Collectors.joining(", "));
        return "space: {points: %d%s}\nintegrator: {%s}\noutput: {%sprobes: [{%s}]}\n"
                .formatted((int) between(dimensions == 1 ? 20 : 10, mostPoints), space, steps, times, probe);
    }

    private String onLine(String space) {
        return LINE + numerics(1, 3000, space, "radau-iia-3", "radau-iia-2", "sdirk-2", "backward-euler", "gauss-2");
    }

    private String modes() {
        boolean insulated = random.nextBoolean();
        String shape = insulated ? "cos" : "sin";
        return problem(
                        "u",
                        "D: %s, k: %d*pi, A: %s"
                                .formatted(between(0.003, 0.5), random.nextInt(2, 8), between(1e-6, 1e6)),
                        "u_t = D*u_xx",
                        "u: A*(exp(-D*pi^2*t)*%1$s(pi*x) + exp(-D*k^2*t)*%1$s(k*x)/2)".formatted(shape),
                        "initial: {u: A*(%1$s(pi*x) + %1$s(k*x)/2)}\nboundary: {all: [%2$s = 0]}"
                                .formatted(shape, insulated ? "u_x" : "u"))
                + onLine("");
    }

    private String waves() {
        return problem(
                        "u",
                        "c: %s, k: %d*pi".formatted(between(0.3, 4), 2 * random.nextInt(1, 4)),
                        "u_tt = c^2*u_xx",
                        "u: sin(k*(x - c*t))",
                        "initial: {u: sin(k*x), u_t: -c*k*cos(k*x)}\nboundary: {periodic: [x]}")
                + onLine("");
    }

    /** With the given values of a solution on both sides. */
    private String given(String parameters, String equation, String solution, String space) {
        return problem(
                        "u",
                        parameters,
                        equation,
                        "u: " + solution,
                        "initial: {u: %1$s}\nboundary: {all: [u = %1$s]}".formatted(solution))
                + onLine(space);
    }

    private String pulse() {
        return given(
                "D: %s, v: %s, w: %s".formatted(between(1e-4, 1e-2), between(0.1, 0.6), between(0.01, 0.15)),
                "u_t + v*u_x = D*u_xx",
                "w/sqrt(w^2 + 4*D*t)*exp(-(x - 0.25 - v*t)^2/(w^2 + 4*D*t))",
                ", scheme: " + oneOf("central", "central", "upwind", "fitted", "limited"));
    }

    private String burgers() {
        return given(
                "D: " + between(1e-3, 0.1), "u_t + dx(u^2/2) = D*u_xx", "0.5 - 0.5*tanh((x - t/2 - 0.25)/(4*D))", "");
    }

    /** Nagumo's front, of the width w and the speed c. */
    private String front() {
        return given(
                "w: %s, c: %s, a: %s, r: c/(w*(1 - 2*a)), D: r*w^2"
                        .formatted(between(1e-3, 0.05), between(0.05, 0.5), between(0.1, 0.45)),
                "u_t = D*u_xx + 2*r*u*(1 - u)*(u - a)",
                "0.5 - 0.5*tanh((x - 0.3 - c*t)/(2*w))",
                "");
    }

    /** Two bodies of different temperatures touch. */
    private String quench() {
        String solution = "300 + 200*erf((x - a)/sqrt(4*D*t + 1e-300))";
        return problem(
                        "u",
                        "D: %s, a: %s".formatted(between(0.003, 0.1), between(0.3, 0.7)),
                        "u_t = D*u_xx",
                        "u: " + solution,
                        "initial: {u: 300 + 200*sign(x - a)}\nboundary: {all: [u = %s]}".formatted(solution))
                + onLine("");
    }

    /** In the resistance from the left as a coordinate, this is one material. */
    private String layers() {
        String shape = "sin(pi*(min(x, a) + max(x - a, 0)/k)/S)";
        return problem(
                        "u",
                        "k: %s, a: %s, S: a + (1 - a)/k, r: %s"
                                .formatted(between(0.2, 20), between(0.2, 0.8), between(0.3, 3)),
                        "\"pi^2/(r*S^2)*if(x < a, 1, 1/k)*u_t = dx(if(x < a, 1, k)*u_x)\"",
                        "u: \"exp(-r*t)*%s\"".formatted(shape),
                        "initial: {u: \"%s\"}\nboundary: {all: [u = 0]}".formatted(shape))
                + onLine("");
    }

    private String sphere() {
        String shape = "sin(k*(x + 1e-30))/(k*(x + 1e-30))";
        return problem(
                        "u",
                        "k: %d*pi, D: %s/k^2".formatted(random.nextInt(1, 4), between(0.3, 5)),
                        "u_t = D*dx(x^2*u_x)/x^2",
                        "u: exp(-D*k^2*t)*" + shape,
                        "initial: {u: %s}\nboundary: {left: [u_x = 0], right: [u = 0]}".formatted(shape))
                + onLine(oneOf("", ", map: (s + s^2)/2"));
    }

    private String manufactured(String unknowns, String equations, String exact, String... methods) {
        return problem(
                        unknowns,
                        "k: %s, w: %s".formatted(between(1, 12), between(1, 12)),
                        equations,
                        exact,
                        "manufactured: true")
                + LINE
                + numerics(1, 1000, "", methods);
    }

    private String constrained() {
        return manufactured(
                "u, v",
                "u_t = dx((1 + u^2)*u_x) - u*v, 0 = v_xx - v^3 + u",
                "u: sin(k*x - w*t), v: 1 + cos(k*x)*exp(-t)",
                "radau-iia-3",
                "sdirk-2",
                "backward-euler");
    }

    private String indexTwo() {
        return manufactured(
                "u, v",
                "u_t = u_xx + v, 0 = u_xx - u",
                "u: sin(k*x)*cos(w*t), v: 3*cos(k*x + w*t)",
                "radau-iia-3",
                "radau-iia-2",
                "backward-euler");
    }

    private String indexThree() {
        return manufactured(
                "u, v, p",
                "u_t = v, v_t = p, 0 = u_xx - u",
                "u: sin(k*x + 1)*cos(w*t), v: -w*sin(k*x + 1)*sin(w*t), p: -w^2*sin(k*x + 1)*cos(w*t)",
                "radau-iia-3",
                "radau-iia-4",
                "backward-euler");
    }

    private String box() {
        boolean cube = random.nextInt(3) == 0;
        String shape = "sin(k*x)*sin(pi*y)" + (cube ? "*sin(pi*z)" : "");
        return problem(
                        "u, v",
                        "k: %d*pi, K: k^2 + %d*pi^2, r: %s"
                                .formatted(random.nextInt(1, 4), cube ? 2 : 1, between(0.3, 5)),
                        cube
                                ? "K/r*u_t = u_xx + u_yy + u_zz, v_xx + v_yy + v_zz = u"
                                : "K/r*u_t = u_xx + u_yy, v_xx + v_yy = u",
                        "u: exp(-r*t)*%1$s, v: -exp(-r*t)*%1$s/K".formatted(shape),
                        "initial: {u: %s}\nboundary: {all: [u = 0, v = 0]}".formatted(shape))
                + "domain: {x: [0, 1], y: [0, 1]%s}\n".formatted(cube ? ", z: [0, 1]" : "")
                + numerics(cube ? 3 : 2, cube ? 30 : 120, "", "radau-iia-3", "sdirk-2", "backward-euler");
    }
}
