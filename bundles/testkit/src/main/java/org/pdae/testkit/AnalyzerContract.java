package org.pdae.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.osgi.annotation.versioning.ConsumerType;
import org.pdae.api.result.Report;
import org.pdae.launcher.Model;

/** What an {@link org.pdae.api.result.Analyzer} must do. */
@ConsumerType
public abstract class AnalyzerContract extends PluginContract {
    /** Tests the analyzer of a name. */
    protected AnalyzerContract(String name) {
        super("analyzer", name);
    }

    @Override
    final Model model() {
        return indexOne().set("analyzers", name());
    }

    @Test
    final void reportsUnderItsNameAndLeavesTheSolutionAlone() {
        Report summary = model().run().summary();
        assertNotEquals(Map.of(), summary.find("analyzers." + name()).orElse(Map.of()));
        assertEquals(indexOne().run().summary().number("error.l2"), summary.number("error.l2"));
    }

    @Test
    final void copesWithoutAnyStep() {
        assertTrue(model().analyze().find("analyzers." + name()).isPresent());
    }
}
