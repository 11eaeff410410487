package org.pdae.runfile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pdae.api.InputException;
import org.pdae.api.Origin;
import org.pdae.api.Refusals;
import org.pdae.api.Setting;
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
    private static final int MAX_NODES = 1_000_000;
    private static final int MAX_DEPTH = 30;
    private static final int EXCERPT_LENGTH = 160;

    private final String text;
    private final Origin root;
    private final List<String> lines;
    private final Refusals refusals = new Refusals();
    private int nodes;

    /** The root gives the source's name and the key of the whole text. With a line of 0, no lines are numbered. */
    YamlReader(String text, Origin root) {
        this.text = text;
        this.root = root;
        this.lines = text.lines()
                .map(String::strip)
                .map(line -> line.length() > EXCERPT_LENGTH ? line.substring(0, EXCERPT_LENGTH) + " ..." : line)
                .toList();
    }

    Setting read() {
        try {
            Optional<Node> document = new Compose(LoadSettings.builder().build()).composeString(text);
            Setting settings = document.map(node -> convert(node, at(node.getStartMark(), root.key()), 0))
                    .orElse(Setting.absent(root));
            refusals.throwAny();
            return settings;
        } catch (MarkedYamlEngineException e) {
            throw syntaxError(e);
        } catch (YamlEngineException e) {
            throw root.refuse("this is not valid YAML: " + e.getMessage(), "");
        }
    }

    private InputException syntaxError(MarkedYamlEngineException e) {
        Origin origin = at(e.getProblemMark(), root.key());
        return origin.refuse(
                "this is not valid YAML: " + e.getProblem(),
                "Check the indentation, and that the brackets on this line and those above are closed.");
    }

    private Origin at(Optional<Mark> mark, String key) {
        if (root.line() == 0 || lines.isEmpty()) {
            return new Origin(root.source(), 0, key, root.excerpt());
        }
        int line = Math.min(mark.map(Mark::getLine).orElse(0), lines.size() - 1);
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
            boolean nothing = scalar.isPlain() && Set.of("", "~", "null").contains(scalar.getValue());
            return nothing ? Setting.absent(origin) : Setting.of(origin, scalar.getValue());
        }
        return node instanceof SequenceNode list ? list(list, origin, depth) : map((MappingNode) node, origin, depth);
    }

    private Setting list(SequenceNode list, Origin origin, int depth) {
        List<Setting> items = new ArrayList<>();
        for (Node node : list.getValue()) {
            int last = items.size() - 1;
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
        String last = null;
        for (NodeTuple entry : map.getValue()) {
            if (!(entry.getKeyNode() instanceof ScalarNode key)) {
                throw at(entry.getKeyNode().getStartMark(), origin.key()).refuse("a key must be a single word", "");
            }
            Origin place = at(key.getStartMark(), origin.child(key.getValue()).key());
            Setting value = convert(entry.getValueNode(), place, depth + 1);
            Setting previous = map.getFlowStyle() == FlowStyle.FLOW && !value.isPresent() ? entries.get(last) : null;
            if (previous != null && isCut(previous)) {
                entries.put(last, join(previous, key));
            } else if (entries.putIfAbsent(key.getValue(), value) != null) {
                refusals.check(() -> {
                    throw place.refuse(
                            "the key " + key.getValue() + " is given twice", "Remove one of them, or merge them.");
                });
            } else {
                last = key.getValue();
            }
        }
        return Setting.of(origin, entries);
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
