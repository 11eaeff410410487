/* ida_cavity [CELLS [TOLERANCE [TIME ...]]]: SUNDIALS IDA on the lid-driven cavity at Re = 100, from rest, on a
   staggered grid, with sparse LU and an analytic Jacobian. Prints seconds, steps and factorisations, and for each time
   a line with u(0.5, 0.5), u(0.5, 0.75) and v(0.75, 0.5). CELLS is a multiple of 4 from 8 on, so that these are nodes. */
#include <ida/ida.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <stdio.h>
#include <stdlib.h>
#include <sunlinsol/sunlinsol_klu.h>
#include <time.h>
enum { U, V, WALL = -1 };
/* The entries of a momentum row: five of its own component, four of the other, and two pressures. */
enum { WIDEST_ROW = 11 };
static const double NU = 0.01, LID = 1;
/* A time far below that of diffusion across a cell, and a tolerance far above any pressure. */
static const double INSTANT = 1e-8, UNCHECKED = 1e6;
/* Both save factorisations, and were the quickest of those tried. The first step, as a multiple of the root of the
   tolerance, is far longer than IDA's own; and the step may drift twice as far as by default before a new Jacobian,
   though at tight tolerances that costs more in steps than it saves. */
static const double FIRST_STEP = 0.03, STALENESS = 0.5, TIGHT = 1e-6;
static int N;

/* Component c is at (a h, (b + 1/2) h), with a counted along its own direction and b across. One code then serves both. */
static int face(int c, int a, int b) { return a <= 0 || a >= N || b < 0 || b >= N ? WALL : (c * N + b) * (N - 1) + a - 1; }
static int faces(void) { return 2 * N * (N - 1); }
static int cell(int c, int a, int b) { return faces() + (c == U ? b * N + a : a * N + b); }
static double velocity(const double *y, int c, int a, int b) {
  return face(c, a, b) != WALL ? y[face(c, a, b)] : c == U && b == N ? LID : 0;
}
#define EACH_FACE for (int c = U; c <= V; c++) for (int b = 0; b < N; b++) for (int a = 1; a < N; a++)
#define EACH_CELL for (int j = 0; j < N; j++) for (int i = 0; i < N; i++)

/* The weights of the values at b - 1, b and b + 1 in h times the slope across and h^2 times the curvature, beside the
   low wall, inside, and beside the high wall. A wall is half a cell away, and its slope is that of a parabola. */
static const double SLOPE[3][3] = {{-1, 0.5, 0.5}, {-0.5, 0, 0.5}, {-0.5, -0.5, 1}};
static const double CURVATURE[3][3] = {{8. / 3, -4, 4. / 3}, {1, -2, 1}, {4. / 3, -4, 8. / 3}};
static int zone(int b) { return (b > 0) + (b == N - 1); }
static double across(const double weights[3][3], const double *y, int c, int a, int b) {
  const double *w = weights[zone(b)];
  return w[0] * velocity(y, c, a, b - 1) + w[1] * velocity(y, c, a, b) + w[2] * velocity(y, c, a, b + 1);
}
static double crossflow(const double *y, int c, int a, int b) {
  return (velocity(y, !c, b, a - 1) + velocity(y, !c, b, a) + velocity(y, !c, b + 1, a - 1) + velocity(y, !c, b + 1, a)) / 4;
}

static int residual(double t, N_Vector yv, N_Vector ypv, N_Vector rv, void *_) {
  double *y = NV_DATA_S(yv), *yp = NV_DATA_S(ypv), *r = NV_DATA_S(rv);
  EACH_FACE {
    int o = face(c, a, b);
    double behind = velocity(y, c, a - 1, b), ahead = velocity(y, c, a + 1, b);
    double advection = y[o] * (ahead - behind) / 2 + crossflow(y, c, a, b) * across(SLOPE, y, c, a, b);
    r[o] = yp[o] + N * (advection + y[cell(c, a, b)] - y[cell(c, a - 1, b)])
        - NU * N * N * (behind - 2 * y[o] + ahead + across(CURVATURE, y, c, a, b));
  }
  EACH_CELL r[cell(U, i, j)] = N * (velocity(y, U, i + 1, j) - velocity(y, U, i, j) + velocity(y, V, j + 1, i) - velocity(y, V, j, i));
  /* The other cells imply the continuity of the first, whose row fixes the level of the pressure instead. */
  r[faces()] = y[faces()];
  return 0;
}

static int jacobian(double t, double cj, N_Vector yv, N_Vector yp, N_Vector r, SUNMatrix J, void *_, N_Vector s1, N_Vector s2, N_Vector s3) {
  sunindextype *starts = SM_INDEXPTRS_S(J), *columns = SM_INDEXVALS_S(J), count = 0;
  double *y = NV_DATA_S(yv), viscous = NU * N * N;
#define PUT(column, value) if ((column) != WALL) columns[count] = (column), SM_DATA_S(J)[count++] = (value)
  EACH_FACE {
    int o = face(c, a, b);
    double carried = N * crossflow(y, c, a, b), shear = N * across(SLOPE, y, c, a, b);
    double stretch = N * (velocity(y, c, a + 1, b) - velocity(y, c, a - 1, b)) / 2;
    starts[o] = count;
    for (int k = 0; k < 3; k++)
      PUT(face(c, a, b + k - 1), carried * SLOPE[zone(b)][k] - viscous * CURVATURE[zone(b)][k] + (k == 1 ? cj + stretch + 2 * viscous : 0));
    for (int side = -1; side <= 1; side += 2) PUT(face(c, a + side, b), side * N * y[o] / 2 - viscous);
    for (int k = 0; k < 4; k++) PUT(face(!c, b + k / 2, a - k % 2), shear / 4);
    PUT(cell(c, a - 1, b), -N);
    PUT(cell(c, a, b), N);
  }
  EACH_CELL {
    starts[cell(U, i, j)] = count;
    if (i || j) {
      PUT(face(U, i, j), -N);
      PUT(face(U, i + 1, j), N);
      PUT(face(V, j, i), -N);
      PUT(face(V, j + 1, i), N);
    } else PUT(faces(), 1);
  }
  starts[faces() + N * N] = count;
  return 0;
}

static double minmod(double p, double q) { return p * q <= 0 ? 0 : fabs(p) < fabs(q) ? p : q; }
/* Component c at the node (a h, b h). */
static double at_node(const double *y, int c, int a, int b) {
  return (velocity(y, c, a, b - 1) + velocity(y, c, a, b)) / 2 - minmod(across(CURVATURE, y, c, a, b - 1), across(CURVATURE, y, c, a, b)) / 8;
}

/* A consistent start. A Newton step of backward Euler so short that nothing moves gives the rates and the pressure. */
static void start(N_Vector y, N_Vector yp, SUNMatrix J, SUNLinearSolver klu) {
  N_Vector r = N_VClone(y);
  N_VConst(0, y), N_VConst(0, yp);
  residual(0, y, yp, r, NULL);
  jacobian(0, 1 / INSTANT, y, yp, r, J, NULL, NULL, NULL, NULL);
  SUNLinSolInitialize(klu), SUNLinSolSetup(klu, J), SUNLinSolSolve(klu, J, r, r, 0);
  for (int k = 0; k < faces(); k++) NV_Ith_S(yp, k) = -NV_Ith_S(r, k) / INSTANT;
  for (int k = faces(); k < faces() + N * N; k++) NV_Ith_S(y, k) = -NV_Ith_S(r, k);
}

int main(int argc, char **argv) {
  N = argc > 1 ? atoi(argv[1]) : 64;
  if (N < 8 || N % 4) return fputs("CELLS must be a multiple of 4, from 8 on\n", stderr), 2;
  double tol = argc > 2 ? atof(argv[2]) : 1e-6, t;
  char **times = argc > 3 ? argv + 3 : (char *[]){"1", "3", "10", "30"};
  int outputs = argc > 3 ? argc - 3 : 4, size = faces() + N * N;
  double values[outputs][3];
  struct timespec from, to;
  clock_gettime(CLOCK_MONOTONIC, &from);
  SUNContext ctx;
  SUNContext_Create(NULL, &ctx);
  N_Vector y = N_VNew_Serial(size, ctx), yp = N_VClone(y), differential = N_VClone(y), absolute = N_VClone(y);
  SUNMatrix J = SUNSparseMatrix(size, size, WIDEST_ROW * size, CSR_MAT, ctx);
  SUNLinearSolver klu = SUNLinSol_KLU(y, J, ctx);
  /* AMD, which fills a fifth less than the default, provided that the zeros on the diagonal are not stored. */
  SUNLinSol_KLUSetOrdering(klu, 0);
  start(y, yp, J, klu);
  /* The pressure has index 2. Suppressing it takes it out of the error test, and its tolerance out of Newton's. */
  for (int k = 0; k < size; k++) NV_Ith_S(differential, k) = k < faces(), NV_Ith_S(absolute, k) = k < faces() ? tol : UNCHECKED;
  void *ida = IDACreate(ctx);
  IDAInit(ida, residual, 0, y, yp);
  IDASVtolerances(ida, tol, absolute);
  IDASetId(ida, differential);
  IDASetSuppressAlg(ida, SUNTRUE);
  IDASetInitStep(ida, FIRST_STEP * sqrt(tol));
  if (tol > TIGHT) IDASetDeltaCjLSetup(ida, STALENESS);
  IDASetMaxNumSteps(ida, 1000000);
  IDASetLinearSolver(ida, klu, J);
  IDASetJacFn(ida, jacobian);
  for (int k = 0; k < outputs; k++) {
    if (IDASolve(ida, atof(times[k]), &t, y, yp, IDA_NORMAL) < 0) return 1;
    values[k][0] = at_node(NV_DATA_S(y), U, N / 2, N / 2);
    values[k][1] = at_node(NV_DATA_S(y), U, N / 2, 3 * N / 4);
    values[k][2] = at_node(NV_DATA_S(y), V, N / 2, 3 * N / 4);
  }
  clock_gettime(CLOCK_MONOTONIC, &to);
  long steps, factorisations;
  IDAGetNumSteps(ida, &steps);
  IDAGetNumLinSolvSetups(ida, &factorisations);
  printf("%.4f %ld %ld\n", to.tv_sec - from.tv_sec + 1e-9 * (to.tv_nsec - from.tv_nsec), steps, factorisations + 1 /* of the start */);
  for (int k = 0; k < outputs; k++) printf("%.12e %.12e %.12e\n", values[k][0], values[k][1], values[k][2]);
}
