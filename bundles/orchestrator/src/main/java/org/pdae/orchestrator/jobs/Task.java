package org.pdae.orchestrator.jobs;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.pdae.api.internal.formats.Json;
import org.pdae.api.internal.jobs.Question;
import org.pdae.api.result.Report;
import org.pdae.orchestrator.running.Pipeline;
import org.pdae.orchestrator.running.Prepared;

/** What a job is to bring back from its run, and how that travels as JSON. */
public sealed interface Task<T> {
    default Question question() {
        return Question.RUN;
    }

    T perform(Pipeline pipeline, Prepared run);

    Map<String, Object> fields(T result);

    T result(Map<String, Object> fields);

    /** The task itself as JSON, which {@link #of} reads. */
    List<Double> numbers();

    static Task<?> of(Question question, double[] numbers) {
        return numbers.length == 0
                ? new Summarise(question)
                : new Measure((int) numbers[0], Arrays.copyOfRange(numbers, 1, numbers.length));
    }

    /** The fields of {@code run}, {@code steady} or {@code stability}. */
    record Summarise(Question question) implements Task<Report> {
        @Override
        public Report perform(Pipeline pipeline, Prepared run) {
            // A sweep writes them to its journal, its file and its output.
            return result(
                    Json.withTexts(pipeline.runWithoutFiles(run, List.of()).fields()));
        }

        @Override
        public Map<String, Object> fields(Report result) {
            return result.fields();
        }

        @Override
        public Report result(Map<String, Object> fields) {
            return new Report(fields, List.of());
        }

        @Override
        public List<Double> numbers() {
            return List.of();
        }
    }

    /**
     * What a convergence study compares.
     *
     * @param firstCounted the number of the output from which errors count
     * @param times those at which the solution is kept
     */
    record Measure(int firstCounted, double[] times) implements Task<Measurement> {
        @Override
        public Measurement perform(Pipeline pipeline, Prepared run) {
            Measurer measurer = new Measurer(run.plan().model(), run.plan().parts(), this);
            Report report = pipeline.runWithoutFiles(run, List.of(measurer));
            return measurer.measurement(report, pipeline.remarks().warnings());
        }

        @Override
        public Map<String, Object> fields(Measurement result) {
            return result.fields();
        }

        @Override
        public Measurement result(Map<String, Object> fields) {
            return Measurement.of(fields);
        }

        @Override
        public List<Double> numbers() {
            return DoubleStream.concat(DoubleStream.of(firstCounted), Arrays.stream(times))
                    .boxed()
                    .toList();
        }
    }
}
