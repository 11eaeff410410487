/* burgers (0) and fisher (1) in three-point differences, as a compiled model for RADAU5. Each matches its run file. */
#include <math.h>
static int W, N;
static double step_h(void) { return (W ? 80.0 : 1.0) / (N + 1); }
static double exact(double t, int i) {
  double x = (W ? -20 : 0) + (i + 1) * step_h();
  return W ? pow(1 + exp(x / sqrt(6) - 5 * t / 6), -2) : 0.5 - 0.5 * tanh((x - 0.5 * t - 0.25) / 4e-3);
}
void choose(int *w, int *n, double *y) {
  W = *w, N = *n;
  for (int i = 0; i < N; i++) y[i] = exact(0, i);
}
/* The largest error at the end. */
void judge(double *y, double *t, double *out) {
  for (int i = 0; i < N; i++) *out = fmax(*out, fabs(y[i] - exact(*t, i)));
}
void derivs(int *neq, double *t, double *y, double *d, double *out, int *ip) {
  double h = step_h(), k = (W ? 1 : 1e-3) / (h * h), lo = exact(*t, -1), hi = exact(*t, N);
  for (int i = 0; i < N; i++) {
    double a = i ? y[i - 1] : lo, b = i < N - 1 ? y[i + 1] : hi;
    d[i] = k * (a - 2 * y[i] + b) + (W ? y[i] * (1 - y[i]) : (a * a - b * b) / (4 * h));
  }
}
/* Column i holds the derivatives by y[i] of the rows i - 1, i and i + 1. */
void band(int *neq, double *t, double *y, int *ml, int *mu, double *pd, int *rows, double *out, int *ip) {
  double h = step_h(), k = (W ? 1 : 1e-3) / (h * h);
  for (int i = 0; i < N; i++) {
    double flow = W ? 0 : y[i] / (2 * h), *column = pd + i * *rows;
    column[0] = k - flow, column[1] = -2 * k + (W ? 1 - 2 * y[i] : 0), column[2] = k + flow;
  }
}
