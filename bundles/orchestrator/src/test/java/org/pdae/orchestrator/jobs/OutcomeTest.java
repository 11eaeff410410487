package org.pdae.orchestrator.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.pdae.api.ComputationException;
import org.pdae.api.InputException;
import org.pdae.api.internal.formats.Json;
import org.pdae.api.internal.jobs.Question;
import org.pdae.api.result.Report;

class OutcomeTest {
    private static Outcome<Report> afterJson(Supplier<Report> work) {
        Task<Report> task = new Task.Summarise(Question.RUN);
        return Outcome.read(Json.parseObject(Json.of(Outcome.of(work).fields(task::fields), false)), task::result);
    }

    private static Outcome<Report> afterThrowing(RuntimeException thrown) {
        return afterJson(() -> {
            throw thrown;
        });
    }

    @Test
    void aFieldNamedReasonMakesNoFailure() {
        assertThat(afterJson(() -> Report.EMPTY.with("status", "ok").with("reason", "none"))
                        .orThrow()
                        .find("reason"))
                .contains("none");
    }

    @Test
    void eachCauseSurvivesTheJourney() {
        assertThatThrownBy(afterThrowing(new InputException("bad"))::orThrow)
                .isInstanceOf(InputException.class)
                .hasMessage("bad");
        assertThatThrownBy(afterThrowing(new ComputationException("stuck", "Try."))::orThrow)
                .isInstanceOf(ComputationException.class)
                .hasMessage("stuck\n  Try.");
        assertThat(afterThrowing(new ArithmeticException("odd")))
                .isEqualTo(new Outcome.Unfinished<>(
                        Outcome.Cause.FAULT, "a fault in pdae: java.lang.ArithmeticException: odd"));
    }

    @Test
    void aCancellationIsNoOutcome() {
        assertThatThrownBy(() -> afterThrowing(new CancellationException())).isInstanceOf(CancellationException.class);
    }
}
