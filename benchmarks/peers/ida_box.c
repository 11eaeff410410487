/* ida_box POINTS TOLERANCE: SUNDIALS IDA on runs/box.yaml, with sparse LU and an analytic Jacobian.
   Prints seconds, steps, and the L2 error at the end. */
#include <ida/ida.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <stdio.h>
#include <stdlib.h>
#include <sunlinsol/sunlinsol_klu.h>
#include <time.h>
static int N;
static double hx, hy;
static double shape(int c, int i, int j) {
  double x = (i + 1) * hx, y = (j + 1) * hy;
  return c ? x * x + x * y : x * x * y * y;
}
static int inside(int i, int j) { return i >= 0 && j >= 0 && i < N && j < N; }
static double across(int c) { return (c ? 1 : 2) / (hy * hy); }
static double diagonal(int c, double cj) { return (c ? 1 : cj) + 2 / (hx * hx) + 2 * across(c); }
static int residual(double t, N_Vector yv, N_Vector ypv, N_Vector rv, void *_) {
  double *y = NV_DATA_S(yv), *yp = NV_DATA_S(ypv), *r = NV_DATA_S(rv), g[2] = {cos(t), exp(-t)}, s = sin(t);
#define AT(c, i, j) (inside(i, j) ? y[2 * ((j) * N + (i)) + c] : g[c] * shape(c, i, j))
#define LAPLACE(c) ((AT(c, i - 1, j) - 2 * y[o + c] + AT(c, i + 1, j)) / (hx * hx) + (AT(c, i, j - 1) - 2 * y[o + c] + AT(c, i, j + 1)) * across(c))
  for (int j = 0, o = 0; j < N; j++)
    for (int i = 0; i < N; i++, o += 2) {
      double a = (i + 1) * hx, b = (j + 1) * hy, u = shape(0, i, j), v = g[1] * shape(1, i, j);
      r[o] = yp[o] - LAPLACE(0) - y[o + 1] + s * u + g[0] * (2 * b * b + 4 * a * a) + v;
      r[o + 1] = y[o + 1] - y[o] - LAPLACE(1) + 2 * g[1] - v + g[0] * u;
    }
  return 0;
}
static int jacobian(double t, double cj, N_Vector y, N_Vector yp, N_Vector r, SUNMatrix J, void *_, N_Vector a, N_Vector b, N_Vector d) {
  sunindextype *starts = SM_INDEXPTRS_S(J), *columns = SM_INDEXVALS_S(J), count = 0;
#define PUT(column, value) (columns[count] = (column), SM_DATA_S(J)[count++] = (value))
  for (int row = 0; row < 2 * N * N; row++) {
    int c = row % 2, i = row / 2 % N, j = row / 2 / N;
    starts[row] = count;
    if (j) PUT(row - 2 * N, -across(c));
    if (i) PUT(row - 2, -1 / (hx * hx));
    if (c) PUT(row - 1, -1);
    PUT(row, diagonal(c, cj));
    if (!c) PUT(row + 1, -1);
    if (i < N - 1) PUT(row + 2, -1 / (hx * hx));
    if (j < N - 1) PUT(row + 2 * N, -across(c));
  }
  starts[2 * N * N] = count;
  return 0;
}
int main(int argc, char **argv) {
  N = atoi(argv[1]), hx = 1.0 / (N + 1), hy = 2.0 / (N + 1);
  double tol = atof(argv[2]), t, sum = 0;
  struct timespec from, to;
  clock_gettime(CLOCK_MONOTONIC, &from);
  SUNContext ctx;
  SUNContext_Create(NULL, &ctx);
  int size = 2 * N * N;
  N_Vector y = N_VNew_Serial(size, ctx), yp = N_VClone(y);
  for (int k = 0; k < size; k++) NV_Ith_S(y, k) = shape(k % 2, k / 2 % N, k / 2 / N), NV_Ith_S(yp, k) = -(k % 2) * NV_Ith_S(y, k);
  void *ida = IDACreate(ctx);
  IDAInit(ida, residual, 0, y, yp);
  IDASStolerances(ida, tol, tol);
  IDASetMaxNumSteps(ida, 1000000);
  SUNMatrix J = SUNSparseMatrix(size, size, 6 * size, CSR_MAT, ctx);
  SUNLinearSolver klu = SUNLinSol_KLU(y, J, ctx);
  SUNLinSol_KLUSetOrdering(klu, 0); /* AMD, which fills far less here than the default. */
  IDASetLinearSolver(ida, klu, J);
  IDASetJacFn(ida, jacobian);
  if (IDASolve(ida, 1, &t, y, yp, IDA_NORMAL) < 0) return 1;
  clock_gettime(CLOCK_MONOTONIC, &to);
  long steps;
  IDAGetNumSteps(ida, &steps);
  for (int k = 0; k < size; k++) sum += pow(NV_Ith_S(y, k) - (k % 2 ? exp(-1) : cos(1)) * shape(k % 2, k / 2 % N, k / 2 / N), 2);
  printf("%.4f %ld %.12e\n", to.tv_sec - from.tv_sec + 1e-9 * (to.tv_nsec - from.tv_nsec), steps, sqrt(sum * hx * hy));
}
