package org.pdae.runfile;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pdae.api.InputException;
import org.pdae.api.Setting;
import org.pdae.api.internal.model.Foreign;
import org.pdae.api.internal.model.Motion;
import org.pdae.api.model.Extent;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;
import org.pdae.expression.Symbol;

/** Reads the domain section: the letters of the axes, their order and their extents. */
final class Domain {
    private static final String USUAL = "xyz";

    private static final Pattern BETWEEN_NAMES = Pattern.compile("[^\\p{L}\\p{N}_]+");

    private Domain() {}

    /** Those of a faulty section are the usual ones, so that the rest of the file can still be checked. */
    static String letters(Setting settings) {
        try {
            Map<Integer, String> first = new TreeMap<>();
            RegionReader.axes(settings, ownLetters(settings))
                    .forEach((letter, axis) -> first.putIfAbsent(axis, letter));
            return String.join("", first.values());
        } catch (InputException reportedLater) {
            return USUAL;
        }
    }

    /** Those of the domain alone, without those of particles. */
    static List<String> ownLetters(Setting settings) {
        return isAbsent(settings) ? List.of() : List.copyOf(axes(settings).keySet());
    }

    /** Whether the file has scalars or particles alone, and so needs none. */
    private static boolean isAbsent(Setting settings) {
        return settings.get("unknowns").items().isEmpty()
                && (settings.get("regions").isPresent()
                        ? !settings.get("domain").isPresent()
                        : settings.get("scalars").isPresent());
    }

    /** The ends of a line, if they depend on time or on some scalars. The scope must have those as unknowns. */
    static Optional<Motion> motion(Setting settings, List<String> scalars) {
        if (isAbsent(settings)) {
            return Optional.empty();
        }
        List<Symbol> symbols = Stream.<Symbol>concat(
                        Stream.of(Coordinate.T), scalars.stream().map(Jet::of))
                .toList();
        Map<String, Setting> axes = axes(settings);
        for (Setting axis : axes.values()) {
            List<Expr> ends = axis.items().stream()
                    .map(end -> end(end, symbols, axes.keySet()))
                    .toList();
            if (ends.size() == 2 && !ends.stream().allMatch(Expr::isConstant)) {
                if (settings.get("regions").isPresent()) {
                    throw axis.refuse(
                            "an end cannot move in a model with regions",
                            "Map each region onto a fixed stretch, in the equations.");
                }
                if (axes.size() > 1) {
                    throw axis.refuse(
                            "an end can move in one dimension only",
                            "Map the domain onto a fixed box, in the equations.");
                }
                if (ends.stream().flatMap(end -> end.jets().stream()).anyMatch(jet -> jet.t() > 0)) {
                    throw axis.refuse(
                            "an end cannot hold a time derivative", "Give the derivative a scalar of its own.");
                }
                return Optional.of(new Motion(ends.get(0), ends.get(1))
                        .map(end -> end.substitute(
                                s -> Expr.of(s instanceof Jet jet ? Foreign.scalar(jet.unknown()) : s))));
            }
        }
        return Optional.empty();
    }

    private static Expr end(Setting end, List<Symbol> symbols, Set<String> letters) {
        try {
            return end.expression(symbols).expanded();
        } catch (InputException unread) {
            List<String> names = Names.namesIn(String.valueOf(end.plain()));
            if (names.stream().anyMatch(name -> name.matches("(?i)inf(inity)?"))) {
                throw end.refuse(
                        "a domain cannot be infinite",
                        "Cut it off where the solution no longer changes, and ask for an accuracy or grade the grid.");
            }
            if (names.stream().anyMatch(letters::contains)) {
                throw end.refuse(
                        "an end cannot depend on a coordinate", "Map the domain onto a box, in the equations.");
            }
            throw unread;
        }
    }

    /** The extents at the start. The scope must have the values of time and of the scalars then. */
    static List<Extent> read(Setting settings, boolean moves) {
        List<Extent> box = new ArrayList<>();
        if (isAbsent(settings)) {
            if (settings.get("domain").isPresent()) {
                throw settings.get("domain")
                        .refuse("scalars alone have no domain", "Remove it, or add unknowns that live on it.");
            }
            return box;
        }
        axes(settings).forEach((letter, given) -> {
            double[] ends = ends(given.required(letter + ": [0, 1]"));
            if (ends[0] >= ends[1]) {
                throw given.refuse(
                        "the end must lie after the start",
                        moves ? "A domain that grows must begin with some length, however small." : "");
            }
            box.add(new Extent(ends[0], ends[1], false, USUAL.indexOf(letter) == box.size() ? "" : letter));
        });
        return box;
    }

    /** The start and the end of an interval. */
    static double[] ends(Setting setting) {
        double[] ends = setting.numbers();
        if (ends.length != 2) {
            throw setting.refuse(
                    "two numbers are expected here, the start and the end, not " + ends.length,
                    "Write them as in [0, 1.5], with decimal points, not commas.");
        }
        if (Double.isInfinite(ends[1] - ends[0])) {
            throw setting.refuse("the end lies too far from the start", "");
        }
        return ends;
    }

    /** In the order written, except that x, y and z are in theirs. */
    private static Map<String, Setting> axes(Setting settings) {
        Setting domain = settings.get("domain")
                .required("domain: {x: [0, 1]}; or, if nothing varies in space, list the unknowns under scalars");
        Map<String, Setting> written = new LinkedHashMap<>();
        domain.entries().forEach((key, value) -> {
            String letter = letter(key, value, settings);
            if (written.keySet().stream().anyMatch(letter::equalsIgnoreCase)) {
                throw value.refuse(
                        "the key " + letter + " is given twice", "Remove one of them, or take another letter.");
            }
            written.put(letter, value);
        });
        if (written.isEmpty() || written.size() > USUAL.length()) {
            throw domain.refuse(
                    "a domain has one to three directions, not " + written.size(),
                    "Write it as in domain: {x: [0, 1]}.");
        }
        Iterator<String> usual =
                written.keySet().stream().filter(USUAL::contains).sorted().iterator();
        Map<String, Setting> ordered = new LinkedHashMap<>();
        for (String letter : written.keySet()) {
            String next = USUAL.contains(letter) ? usual.next() : letter;
            ordered.put(next, Objects.requireNonNull(written.get(next)));
        }
        return ordered;
    }

    static String letter(String key, Setting value, Setting settings) {
        String letter = Names.checked(key, value.origin());
        if (letter.length() != 1 || !Character.isLetter(letter.charAt(0)) || letter.equals("t")) {
            throw value.refuse(
                    key + " cannot name a coordinate of space",
                    letter.equals("t")
                            ? "Give the time under time."
                            : "Take one letter other than t, such as x, r or θ.");
        }
        // Keys may be in any case, so X means x unless something is differentiated by X.
        String lower = letter.toLowerCase(Locale.ROOT);
        return USUAL.contains(lower) && !lower.equals(letter) && !differentiatesBy(letter, settings) ? lower : letter;
    }

    private static boolean differentiatesBy(String letter, Setting settings) {
        Set<String> own = Stream.of("unknowns", "parameters", "tables")
                .flatMap(section -> namesIn(settings.get(section)))
                .collect(Collectors.toSet());
        return Stream.of("equations", "definitions")
                .flatMap(section -> namesIn(settings.get(section)))
                .anyMatch(name -> !own.contains(name) && name.matches("d" + letter + "|.+_[^_]*" + letter + "[^_]*"));
    }

    private static Stream<String> namesIn(Setting section) {
        return BETWEEN_NAMES.splitAsStream(section.plain().toString());
    }
}
