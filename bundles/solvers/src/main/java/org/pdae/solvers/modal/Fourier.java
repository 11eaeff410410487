package org.pdae.solvers.modal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jtransforms.dct.DoubleDCT_1D;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** The bases that a fast Fourier transform gives. */
final class Fourier {
    static {
        // The library's own threads would pass --threads by, and keep the JVM from ending.
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    private Fourier() {}

    /** Sines times the powers of a ratio: the eigenvectors of a three-point stencil between fixed values. */
    static final class Sines implements Basis {
        private final DoubleFFT_1D fft;
        private final double[] scale;

        Sines(int points, double logRatio) {
            fft = new DoubleFFT_1D(2L * (points + 1));
            scale = IntStream.range(0, logRatio == 0 ? 0 : points)
                    .mapToDouble(i -> Math.exp(logRatio * (i - points / 2.0)))
                    .toArray();
        }

        @Override
        public void transform(double[][] lines, boolean forward) {
            int points = lines[0].length;
            double[] odd = new double[2 * points + 2];
            double normal = -Math.sqrt(0.5 / (points + 1));
            for (double[] line : lines) {
                for (int i = 0; forward && i < scale.length; i++) {
                    line[i] /= scale[i];
                }
                odd[0] = 0;
                odd[points + 1] = 0;
                for (int i = 0; i < points; i++) {
                    odd[i + 1] = line[i];
                    odd[2 * points + 1 - i] = -line[i];
                }
                fft.realForward(odd);
                for (int k = 0; k < points; k++) {
                    line[k] = normal * odd[2 * k + 3];
                }
                for (int i = 0; !forward && i < scale.length; i++) {
                    line[i] *= scale[i];
                }
            }
        }

        @Override
        public boolean isOrthonormal() {
            return scale.length == 0;
        }
    }

    /** Cosines: the eigenvectors of a symmetric stencil between insulated half cells. */
    static final class Cosines implements Basis {
        private final DoubleFFT_1D fft;

        Cosines(int cells) {
            fft = new DoubleFFT_1D(2L * cells);
        }

        @Override
        public void transform(double[][] lines, boolean forward) {
            int cells = lines[0].length - 1;
            double[] even = new double[2 * cells];
            double normal = Math.sqrt(0.5 / cells);
            for (double[] line : lines) {
                scaleEnds(line, forward ? 1 : Math.sqrt(2));
                for (int i = 0; i <= cells; i++) {
                    even[i] = line[i];
                    even[(2 * cells - i) % even.length] = line[i];
                }
                fft.realForward(even);
                for (int k = 0; k < cells; k++) {
                    line[k] = normal * even[2 * k];
                }
                line[cells] = normal * even[1];
                scaleEnds(line, forward ? Math.sqrt(0.5) : 1);
            }
        }

        private static void scaleEnds(double[] line, double factor) {
            line[0] *= factor;
            line[line.length - 1] *= factor;
        }

        @Override
        public boolean isOrthonormal() {
            return true;
        }
    }

    /** Odd quarter waves: those between an insulated half cell and a fixed side. They are every other cosine of an axis twice as long. */
    static final class QuarterWaves implements Basis {
        private final Cosines doubled;
        private final boolean insulatedLow;

        QuarterWaves(int cells, boolean insulatedLow) {
            doubled = new Cosines(2 * cells);
            this.insulatedLow = insulatedLow;
        }

        @Override
        public void transform(double[][] lines, boolean forward) {
            int cells = lines[0].length;
            double[][] both = new double[1][2 * cells + 1];
            for (double[] line : lines) {
                Arrays.fill(both[0], 0);
                for (int i = 0; i < cells; i++) {
                    both[0][forward ? i : 2 * i + 1] = line[forward && !insulatedLow ? cells - 1 - i : i];
                }
                doubled.transform(both, forward);
                for (int i = 0; i < cells; i++) {
                    line[forward || insulatedLow ? i : cells - 1 - i] = Math.sqrt(2) * both[0][forward ? 2 * i + 1 : i];
                }
            }
        }

        @Override
        public boolean isOrthonormal() {
            return true;
        }
    }

    /** The eigenvectors for values in the middle of each cell, between two insulated sides; or with alternating signs, between two fixed ones. */
    static final class CellWaves implements Basis {
        private final DoubleDCT_1D cosines;
        private final boolean fixed;

        CellWaves(int cells, boolean fixed) {
            cosines = new DoubleDCT_1D(cells);
            this.fixed = fixed;
        }

        @Override
        public void transform(double[][] lines, boolean forward) {
            for (double[] line : lines) {
                if (!forward) {
                    cosines.inverse(line, true);
                }
                for (int i = 1; fixed && i < line.length; i += 2) {
                    line[i] = -line[i];
                }
                if (forward) {
                    cosines.forward(line, true);
                }
            }
        }
    }

    /** Waves on a periodic axis: exp(ikx) or, where all stencils are symmetric, the real cos kx + sin kx. */
    static final class Waves implements Basis {
        private final DoubleFFT_1D fft;
        private final boolean complex;

        Waves(int points, boolean complex) {
            fft = new DoubleFFT_1D(points);
            this.complex = complex;
        }

        @Override
        public void transform(double[][] lines, boolean forward) {
            if (!complex) {
                transformReal(lines);
                return;
            }
            int points = lines[0].length;
            int count = lines.length / 2;
            double[] data = new double[2 * points];
            double normal = 1 / Math.sqrt(points);
            // The inverse transform is the forward one of the conjugate, conjugated.
            double sign = forward ? 1 : -1;
            for (int l = 0; l < count; l++) {
                for (int i = 0; i < points; i++) {
                    data[2 * i] = normal * lines[l][i];
                    data[2 * i + 1] = sign * normal * lines[count + l][i];
                }
                fft.complexForward(data);
                for (int k = 0; k < points; k++) {
                    lines[l][k] = data[2 * k];
                    lines[count + l][k] = sign * data[2 * k + 1];
                }
            }
        }
        /** Hartley's transform, which is its own inverse. */
        private void transformReal(double[][] lines) {
            int points = lines[0].length;
            double[] data = new double[2 * points];
            double normal = 1 / Math.sqrt(points);
            for (double[] line : lines) {
                System.arraycopy(line, 0, data, 0, points);
                Arrays.fill(data, points, data.length, 0);
                fft.realForwardFull(data);
                for (int k = 0; k < points; k++) {
                    line[k] = normal * (data[2 * k] - data[2 * k + 1]);
                }
            }
        }

        @Override
        public boolean isOrthonormal() {
            return true;
        }
    }
}
