package org.pdae.api.result;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;
import org.pdae.api.InputException;
import org.pdae.api.Setting;
import org.pdae.api.Workers;
import org.pdae.api.model.Problem;
import org.pdae.api.space.Differences;
import org.pdae.api.space.Grid;
import org.pdae.api.system.SemiDiscreteSystem;
import org.pdae.api.time.Method;

/** One run, as analyzers and writers see it. */
@ProviderType
public interface Run {
    /** Returns the run's name. */
    String name();

    /** Returns the whole run file, with the parameters in scope. */
    Setting settings();

    /** Returns the problem. */
    default Problem problem() {
        return system().problem();
    }

    /** Returns the problem after discretising space. */
    SemiDiscreteSystem system();

    /** Returns the scheme in space. */
    Differences scheme();

    /** Returns the method in time. */
    Method method();

    /** Returns the method of another {@code integrator} section, to compare with. */
    Method method(Setting integrator);

    /** Returns the points of {@code output.probes}. */
    List<double[]> probes();

    /** Returns the threads that it may use. */
    Workers workers();

    /** Tells the user of something doubtful. */
    void warn(String warning);

    /** Objects to solving the problem. {@code run} then ends with this refusal; {@code analyze} reports it and goes on. */
    void object(InputException refusal);

    /** Solves another problem, without time derivatives, with this run's scheme at the start time, beginning from a guess. */
    double[] solveStationary(Problem problem, Grid grid, double[] guess);

    /** Leaves a finding for later analyzers, under its class. */
    void publish(Record finding);

    /** Returns what an earlier analyzer has published. */
    <T extends Record> Optional<T> finding(Class<T> kind);
}
