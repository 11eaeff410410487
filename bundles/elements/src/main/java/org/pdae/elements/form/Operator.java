package org.pdae.elements.form;

import java.util.List;
import org.pdae.elements.mesh.Line;
import org.pdae.elements.mesh.Lobatto;
import org.pdae.elements.mesh.Mesh;

/** Linear rows on a mesh, by their coefficients at the points: M v' + K v, without a matrix. */
public record Operator(Mesh mesh, int unknowns, List<Term> terms, List<Flux> fluxes) {
    /** In place of an axis: the term holds no slope. */
    public static final int VALUE = -1;

    /** A coefficient times an unknown or its rate, or times its slope along an axis. In a flux the row is that flux's number. */
    public record Term(int row, int unknown, boolean rate, int axis, double[] coefficient) {}

    /** A sum of terms, whose divergence some rows hold. */
    public record Flux(int axis, List<Term> terms, List<Use> uses) {}

    /** The coefficient of a divergence in a row. */
    public record Use(int row, double[] coefficient) {}

    /** Receives the entries of M and K. Those in the same place add up. */
    public interface Entries {
        /** Receives the weights of some points that follow each other along an axis, in the row of a point's node. */
        void add(int row, int point, Term columns, int first, int stride, double[] weights, int count);
    }

    /** Computes M rate + K v. */
    public void apply(double[] v, double[] rate, double[] out) {
        double[][] values = mesh.spread(v);
        double[][] rates = mesh.spread(rate);
        double[][] rows = new double[unknowns][mesh.points];
        double[] work = new double[mesh.points];
        for (Term term : terms) {
            add(term, (term.rate ? rates : values)[term.unknown], work, rows[term.row]);
        }
        for (Flux flux : fluxes) {
            double[] sum = new double[mesh.points];
            for (Term term : flux.terms) {
                add(term, (term.rate ? rates : values)[term.unknown], work, sum);
            }
            mesh.divergence(flux.axis, sum, work);
            for (Use use : flux.uses) {
                addProduct(use.coefficient, work, rows[use.row]);
            }
        }
        for (int i = 0; i < unknowns; i++) {
            mesh.gather(rows[i], out, i * mesh.nodes);
        }
    }

    private void add(Term term, double[] values, double[] work, double[] out) {
        if (term.axis != VALUE) {
            mesh.slope(term.axis, values, work);
        }
        addProduct(term.coefficient, term.axis == VALUE ? values : work, out);
    }

    private static void addProduct(double[] a, double[] b, double[] out) {
        for (int q = 0; q < out.length; q++) {
            out[q] += a[q] * b[q];
        }
    }

    /** Visits the entries. A row reaches no further than its elements do along each axis. */
    public void visit(Entries entries) {
        double[] weights = new double[Lobatto.MOST_DEGREE + 1];
        for (Term term : terms) {
            if (term.axis == VALUE) {
                for (int q = 0; q < mesh.points; q++) {
                    weights[0] = mesh.share[q] * term.coefficient[q];
                    entries.add(term.row, q, term, q, 1, weights, 1);
                }
            } else {
                for (int first : mesh.rows(term.axis)) {
                    visitSlopes(term, first, weights, entries);
                }
            }
        }
        double[] block = new double[weights.length * weights.length];
        for (Flux flux : fluxes) {
            for (int first : mesh.rows(flux.axis)) {
                for (int e = 0; e < mesh.line(flux.axis).elements(); e++) {
                    for (Term term : flux.terms) {
                        visitDivergence(flux, term, first, e, block, weights, entries);
                    }
                }
            }
        }
    }

    private void visitSlopes(Term term, int first, double[] weights, Entries entries) {
        Line line = mesh.line(term.axis);
        int stride = mesh.stride(term.axis);
        for (int e = 0; e < line.elements(); e++) {
            int n = line.degrees[e] + 1;
            int from = first + line.start[e] * stride;
            double[] slope = line.rule(e).slope;
            for (int i = 0, q = from; i < n; i++, q += stride) {
                double factor = mesh.share[q] * term.coefficient[q] * 2 / line.width(e);
                for (int j = 0; j < n; j++) {
                    weights[j] = factor * slope[i * n + j];
                }
                entries.add(term.row, q, term, from, stride, weights, n);
            }
        }
    }

    private void visitDivergence(
            Flux flux, Term term, int first, int e, double[] block, double[] weights, Entries entries) {
        Line line = mesh.line(flux.axis);
        Lobatto rule = line.rule(e);
        int n = rule.degree + 1;
        int stride = mesh.stride(flux.axis);
        int from = first + line.start[e] * stride;
        double scale = 2 / line.width(e);
        slopeOfTerm(term, rule, from, stride, block);
        for (Use use : flux.uses) {
            for (int i = 0, q = from; i < n; i++, q += stride) {
                double own = mesh.share[q] * use.coefficient[q];
                double factor = own * scale * (term.axis == VALUE ? 1 : scale);
                for (int j = 0; j < n; j++) {
                    weights[j] = factor * block[i * n + j];
                }
                int twin = line.twin(e, i);
                if (twin >= 0) {
                    int other = first + twin * stride;
                    double jump = (i == 0 ? 1 : -1)
                            * (own + mesh.share[other] * use.coefficient[other])
                            * term.coefficient[q]
                            / line.mass[line.node[twin]];
                    for (int j = 0; j < n; j++) {
                        weights[j] += jump * (term.axis != VALUE ? scale * rule.slope[i * n + j] : i == j ? 1 : 0);
                    }
                }
                entries.add(use.row, q, term, from, stride, weights, n);
            }
        }
    }

    /** The matrix that takes an element's values to the slope of a term, on [-1, 1]. */
    private static void slopeOfTerm(Term term, Lobatto rule, int from, int stride, double[] block) {
        int n = rule.degree + 1;
        double[] coefficient = term.coefficient;
        boolean constant = true;
        for (int j = 1; j < n; j++) {
            constant &= coefficient[from + j * stride] == coefficient[from];
        }
        double[] plain = term.axis == VALUE ? rule.slope : rule.curvature;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double sum = 0;
                if (constant || term.axis == VALUE) {
                    sum = plain[i * n + j] * coefficient[from + j * stride];
                } else {
                    for (int m = 0; m < n; m++) {
                        sum += rule.slope[i * n + m] * coefficient[from + m * stride] * rule.slope[m * n + j];
                    }
                }
                block[i * n + j] = sum;
            }
        }
    }
}
