package org.pdae.runfile;

import java.util.List;
import java.util.Map;
import org.pdae.api.Setting;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Present;
import org.snakeyaml.engine.v2.api.lowlevel.Serialize;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/** Turns settings into YAML, much as a person would lay them out. */
final class YamlText {
    /** A list or a map of at most so many characters stays on one line. */
    private static final int SHORT = 90;

    private YamlText() {}

    static String of(Setting settings) {
        DumpSettings style = DumpSettings.builder()
                .setSchema(new FailsafeSchema())
                .setSplitLines(false)
                .setIndicatorIndent(2)
                .setIndentWithIndicator(true)
                .build();
        return new Present(style)
                .emitToString(new Serialize(style)
                        .serializeOne(node(settings.plain(), false))
                        .iterator());
    }

    private static Node node(Object plain, boolean inner) {
        FlowStyle flow = inner && plain.toString().length() <= SHORT ? FlowStyle.FLOW : FlowStyle.BLOCK;
        if (plain instanceof Map<?, ?> map) {
            return new MappingNode(
                    Tag.MAP,
                    map.entrySet().stream()
                            .map(entry -> new NodeTuple(node(entry.getKey(), true), node(entry.getValue(), true)))
                            .toList(),
                    flow);
        }
        if (plain instanceof List<?> list) {
            return new SequenceNode(
                    Tag.SEQ, list.stream().map(item -> node(item, true)).toList(), flow);
        }
        String text = plain.toString();
        return new ScalarNode(
                Tag.STR,
                text,
                text.contains("\n")
                        ? ScalarStyle.LITERAL
                        : YamlReader.NOTHING.contains(text) ? ScalarStyle.SINGLE_QUOTED : ScalarStyle.PLAIN);
    }
}
