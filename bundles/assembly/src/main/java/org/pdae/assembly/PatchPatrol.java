package org.pdae.assembly;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.narrows.Patrol;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Symbol;

/** The rows of a patch, to be watched for what a step can miss. */
record PatchPatrol(PatchRows rows) implements Patrol {
    @Override
    public List<Suspect> suspects() {
        return Suspect.in(rows.residuals(), Slot.class::isInstance);
    }

    @Override
    public Block block(int row) {
        return rows.mesh().blocks().get(row);
    }

    @Override
    public int place(int row, int node) {
        return rows.place(row, node);
    }

    @Override
    public int lines() {
        return rows.patch().lines().size();
    }

    private Patch.Line line(int number) {
        return rows.patch().lines().get(number);
    }

    @Override
    public int count(int line) {
        return line(line).count();
    }

    @Override
    public int node(int line, int place) {
        return line(line).node() + place * line(line).step();
    }

    @Override
    public Role role(Symbol symbol) {
        return symbol instanceof Slot slot ? slot.rate() ? Role.RATE : Role.VALUE : Role.PLACE;
    }

    @Override
    public double[] fetch(Symbol symbol, int line, double[] vector) {
        double[] values = new double[count(line)];
        if (symbol instanceof Slot slot) {
            slot.fetch(vector, line(line), values);
        } else {
            rows.mesh().field(symbol).fetch(line(line), values);
        }
        return values;
    }

    @Override
    public Factors compile(List<Expr> expressions) {
        Evaluator evaluator = rows.serial(expressions);
        Map<Integer, Integer> byFirstNode = new HashMap<>();
        IntStream.range(0, lines()).forEach(line -> byFirstNode.put(line(line).node(), line));
        return (t, u, rate, sink) -> evaluator.run(
                t,
                u,
                rate,
                (line, arrays, first) ->
                        sink.accept(Objects.requireNonNull(byFirstNode.get(line.node())), arrays, first));
    }

    /** Each difference becomes the derivative that it stands for. */
    @Override
    public Expr spelt(Symbol symbol) {
        return symbol instanceof Slot slot
                ? slot.spelt()
                : Expr.of(symbol instanceof Field field ? Coordinate.ofAxis(Math.max(0, field.axis())) : symbol);
    }
}
