package org.pdae.runfile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pdae.api.InputException;
import org.pdae.api.Origin;
import org.pdae.api.Setting;
import org.pdae.api.internal.phases.PlainSettings;
import org.pdae.api.internal.phases.Refusals;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** Turns YAML into settings. Every scalar stays text, and tags make no objects. */
final class YamlReader {
    private static final int MAX_NODES = 250_000;
    private static final int MAX_ALIASES = 100;
    private static final int MAX_DEPTH = PlainSettings.MAX_DEPTH;
    /** To YAML it opens a second document. */
    private static final Pattern CLOSING_RULE = Pattern.compile("(?m)^---\\s*+\\z");

    /** What means that there is no value, unless it is in quotes. */
    static final Set<String> NOTHING = Set.of("", "~", "null");

    private final String text;
    private final Origin root;
    private final List<String> lines;
    private final Refusals refusals = new Refusals();
    private int nodes;

    /** The root gives the source's name and the key of the whole text. With a line of 0, no lines are numbered. */
    YamlReader(String text, Origin root) {
        this.text = text;
        this.root = root;
        this.lines = text.lines().map(PlainSettings::excerpt).toList();
    }

    Setting read() {
        try {
            Optional<Node> document = compose();
            Setting settings = document.map(node -> convert(node, at(node.getStartMark(), root.key()), 0))
                    .orElse(Setting.absent(root));
            refusals.throwAny();
            return settings;
        } catch (MarkedYamlEngineException e) {
            throw syntaxError(e);
        } catch (YamlEngineException e) {
            throw root.refuse(
                    String.valueOf(e.getMessage()).contains("aliases")
                            ? "the file has more aliases than the limit of " + MAX_ALIASES
                            : "this is not valid YAML: " + e.getMessage(),
                    "");
        }
    }

    private Optional<Node> compose() {
        StringBuilder mended = new StringBuilder();
        int line = 0;
        int depth = 0;
        for (String each : Quotes.straightened(text).split("\n", -1)) {
            Origin origin = at(line++, root.key());
            // A file copied from a page may have kept its Markdown fence.
            String code = each.startsWith("```") ? "" : each.replaceFirst("(^|\\s)#.*", "");
            if (depth == 0 && code.matches(" *\t\\s*\\S.*")) {
                refusals.check(() -> {
                    throw origin.refuse("this line is indented with a tab", "Indent with spaces.");
                });
            }
            for (int k = 0; k < code.length(); k++) {
                depth = Math.max(
                        0,
                        depth + ("[{".indexOf(code.charAt(k)) >= 0 ? 1 : "]}".indexOf(code.charAt(k)) >= 0 ? -1 : 0));
                // The library would overflow the stack first.
                if (depth > MAX_DEPTH) {
                    throw origin.refuse("brackets are nested deeper than the limit of " + MAX_DEPTH, "");
                }
            }
            // Word processors turn the hyphen of a list into a dash or a bullet. A comment may hold anything.
            mended.append((code.contains("\"") || code.contains("'") ? each : code)
                            .replace('\t', ' ')
                            .replaceFirst("^( *)[–—•−] ", "$1- "))
                    .append('\n');
        }
        refusals.throwAny();
        LoadSettings limits = LoadSettings.builder()
                .setCodePointLimit(TextFiles.MAX_BYTES + 1)
                .setBufferSize(Math.max(1024, mended.length() + 1))
                .setMaxAliasesForCollections(MAX_ALIASES)
                .build();
        long marks = mended.chars()
                .filter(c -> c == ',' || c == '\n' || c == ':' || c == '-')
                .count();
        if (marks > MAX_NODES) {
            throw root.refuse("the file passes the limit of " + MAX_NODES + " values", "Put long data into a table.");
        }
        try {
            return new Compose(limits)
                    .composeString(CLOSING_RULE.matcher(mended).replaceFirst(""));
        } catch (StackOverflowError e) {
            throw root.refuse("the file is nested deeper than the limit of " + MAX_DEPTH + " levels", "");
        }
    }

    private InputException syntaxError(MarkedYamlEngineException e) {
        // An unclosed bracket or quote is noticed only on a later line.
        boolean unclosed =
                String.valueOf(e.getContext()).matches(".*(flow (sequence|mapping)|quoted scalar|simple key).*");
        Origin origin = at(unclosed ? e.getContextMark() : e.getProblemMark(), root.key());
        return origin.refuse(
                "this is not valid YAML: " + e.getProblem(),
                unclosed
                        ? "Check that what opens on this line is closed, that a space follows each colon, and that only lists use [ ]."
                        : "Check the indentation, and that a space follows each colon. Put a text with ': ' or a leading sign such as * in quotes.");
    }

    private Origin at(Optional<Mark> mark, String key) {
        return at(mark.map(Mark::getLine).orElse(0), key);
    }

    private Origin at(int fromZero, String key) {
        if (root.line() == 0 || lines.isEmpty()) {
            return new Origin(root.source(), 0, key, root.excerpt());
        }
        int line = Math.min(fromZero, lines.size() - 1);
        return new Origin(root.source(), line + 1, key, lines.get(line));
    }

    private Setting convert(Node node, Origin origin, int depth) {
        if (++nodes > MAX_NODES || depth > MAX_DEPTH) {
            throw origin.refuse(
                    "with its aliases written out, the file passes the limit of " + MAX_NODES + " values or "
                            + MAX_DEPTH + " levels",
                    "");
        }
        if (node instanceof ScalarNode scalar) {
            boolean nothing = scalar.isPlain() && NOTHING.contains(scalar.getValue());
            return nothing ? Setting.absent(origin) : Setting.of(origin, scalar.getValue());
        }
        return node instanceof SequenceNode list ? list(list, origin, depth) : map((MappingNode) node, origin, depth);
    }

    private Setting list(SequenceNode list, Origin origin, int depth) {
        List<Setting> items = new ArrayList<>();
        for (int k = 0; k < list.getValue().size(); k++) {
            Node node = list.getValue().get(k);
            int last = items.size() - 1;
            if (list.getFlowStyle() == FlowStyle.FLOW && last >= 0) {
                refuseDecimalComma(list.getValue(), k, items.get(last));
            }
            if (list.getFlowStyle() == FlowStyle.FLOW
                    && last >= 0
                    && isCut(items.get(last))
                    && node instanceof ScalarNode rest) {
                items.set(last, join(items.get(last), rest));
            } else {
                items.add(convert(node, at(node.getStartMark(), origin.key()), depth + 1));
            }
        }
        return Setting.of(origin, items);
    }

    private Setting map(MappingNode map, Origin origin, int depth) {
        Map<String, Setting> entries = new LinkedHashMap<>();
        List<Setting> merged = new ArrayList<>();
        String last = null;
        String head = "";
        for (NodeTuple entry : map.getValue()) {
            if (!(entry.getKeyNode() instanceof ScalarNode key)) {
                throw at(entry.getKeyNode().getStartMark(), origin.key()).refuse("a key must be a single word", "");
            }
            if (key.isPlain() && key.getValue().equals("<<")) {
                Setting maps = convert(entry.getValueNode(), at(key.getStartMark(), origin.key()), depth + 1);
                if (!maps.isPresent() || !maps.items().stream().allMatch(Setting::isMap)) {
                    throw maps.refuse(
                            "<< takes a map, or a list of maps", "Write <<: *NAME, for a map marked with &NAME.");
                }
                merged.addAll(maps.items());
                continue;
            }
            String name = head + key.getValue();
            Origin place = at(key.getStartMark(), origin.child(name).key());
            Setting value = convert(entry.getValueNode(), place, depth + 1);
            Setting previous = map.getFlowStyle() == FlowStyle.FLOW && !value.isPresent() ? entries.get(last) : null;
            if (previous != null && isCut(previous)) {
                entries.put(last, join(previous, key));
            } else if (map.getFlowStyle() == FlowStyle.FLOW && !value.isPresent() && isCut(Setting.of(place, name))) {
                // A key such as f(a, b) is cut too.
                head = name + ", ";
            } else if (previous != null
                    && key.getValue().matches("\\d.*")
                    && previous.plain() instanceof String start
                    && start.matches(".*\\d")) {
                refusals.check(() -> {
                    throw decimalComma(previous.origin(), start, key.getValue());
                });
            } else if (!value.isPresent()
                    && key.getValue().matches("[\\w-]+ ?[:=].+")
                    && map.getFlowStyle() == FlowStyle.FLOW) {
                refusals.check(() -> {
                    throw place.refuse(
                            key.getValue() + " is read as a key without a value",
                            "Write a colon and a space: " + key.getValue().replaceFirst(" ?[:=] ?", ": "));
                });
            } else if (entries.putIfAbsent(name, value) != null) {
                refusals.check(() -> {
                    throw place.refuse("the key " + name + " is given twice", "Remove one of them, or merge them.");
                });
            } else {
                last = name;
                head = "";
            }
        }
        if (!head.isEmpty()) {
            throw origin.refuse(
                    "a '(' in the key " + head.replaceFirst(", $", "") + " is never closed", "Add the missing ')'.");
        }
        // A map's own keys win over merged ones, and the earlier of those over the later.
        merged.forEach(other -> other.entries().forEach(entries::putIfAbsent));
        return Setting.of(origin, entries);
    }

    /**
     * In [0,5, 1,5] the commas without a space are decimal ones, since the others have it; and in [u = 0,5] a number
     * cannot follow an equation. Where all commas are alike, as in [0,1], they separate.
     */
    private void refuseDecimalComma(List<Node> all, int place, Setting before) {
        if (all.get(place) instanceof ScalarNode digits
                && !digits.getValue().isEmpty()
                && Character.isDigit(digits.getValue().charAt(0))
                && !isCut(before)
                && before.plain() instanceof String start
                && start.matches("(.*[^\\d.\\p{L}_])?\\d+")) {
            // An alias has the marks of its anchor, and so tells nothing.
            IntUnaryOperator gap = k -> all.get(k).getAnchor().isPresent()
                            || all.get(k - 1).getAnchor().isPresent()
                    ? 0
                    : all.get(k).getStartMark().map(Mark::getIndex).orElse(0)
                            - all.get(k - 1).getEndMark().map(Mark::getIndex).orElse(0);
            boolean mixed = all.size() < 1000
                    && gap.applyAsInt(place) == 1
                    && IntStream.range(1, all.size()).map(gap).anyMatch(own -> own > 1);
            if (mixed || (start.contains("=") && !digits.getValue().contains("="))) {
                refusals.check(() -> {
                    throw decimalComma(before.origin(), start, digits.getValue());
                });
            }
        }
    }

    private static InputException decimalComma(Origin origin, String start, String rest) {
        return origin.refuse(
                start + "," + rest + " looks like a number with a decimal comma",
                "Write a point, " + start + "." + rest
                        + (rest.matches("\\d{3}(\\..*)?") ? "; or, for thousands, " + start + rest : "")
                        + "; or, for two items, a space after the comma.");
    }

    /** Within brackets YAML cuts a text at each comma, even that of max(a, b). */
    private static boolean isCut(Setting setting) {
        return setting.plain() instanceof String text
                && text.chars().filter(c -> c == '(').count()
                        > text.chars().filter(c -> c == ')').count();
    }

    private static Setting join(Setting start, ScalarNode rest) {
        return Setting.of(start.origin(), start.text() + ", " + rest.getValue());
    }
}
