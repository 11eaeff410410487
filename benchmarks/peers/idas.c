/* idas POINTS TOLERANCE: the Brusselator with its sensitivities to A, B, Du and Dv, by SUNDIALS IDAS with the staggered corrector,
   a band solver, and analytic derivatives. Prints seconds, and for each parameter p times du/dp at the middle node. */
#include <idas/idas.h>
#include <nvector/nvector_serial.h>
#include <stdio.h>
#include <stdlib.h>
#include <sunlinsol/sunlinsol_band.h>
#include <time.h>
#include "model.h"
enum { COUNT = 4 };
static double P[COUNT] = {1, 3, 0.02, 0.02};
static int residual(double t, N_Vector y, N_Vector yp, N_Vector r, void *_) {
  rhs(t, NV_DATA_S(y), NV_DATA_S(r));
  N_VLinearSum(1, r, -1, yp, r);
  return 0;
}
static int jacobian(double t, double cj, N_Vector yv, N_Vector yp, N_Vector r, SUNMatrix J, void *_, N_Vector a, N_Vector b, N_Vector c_) {
  double *y = NV_DATA_S(yv);
#define PUT(i, j, v) SM_ELEMENT_B(J, i, j) = (v) - ((i) == (j) ? cj : 0)
  JACOBIAN(y, PUT);
  return 0;
}
static int tangents(int count, double t, N_Vector yv, N_Vector yp, N_Vector r, N_Vector *sv, N_Vector *sp, N_Vector *out, void *_, N_Vector a,
                    N_Vector b, N_Vector c_) {
  const double ends[] = {1, 3}, none[] = {0, 0}, k = 1 / (step_h() * step_h());
  for (int p = 0; p < count; p++) {
    const double *y = NV_DATA_S(yv), *s = NV_DATA_S(sv[p]), *rate = NV_DATA_S(sp[p]);
    double *d = NV_DATA_S(out[p]);
    for (int i = 0; i < N; i++) {
      const double *u = s + 2 * i, *lo = none, *hi = none;
      double q = 2 * y[2 * i] * y[2 * i + 1] * u[0] + y[2 * i] * y[2 * i] * u[1];
      d[2 * i] = q - 4 * u[0] + P[2] * SECOND(2, 0) - rate[2 * i];
      d[2 * i + 1] = 3 * u[0] - q + P[3] * SECOND(2, 1) - rate[2 * i + 1];
      u = y + 2 * i, lo = hi = ends;
      if (p == 0) d[2 * i] += 1;
      else if (p == 1) d[2 * i] -= u[0], d[2 * i + 1] += u[0];
      else if (p == 2) d[2 * i] += SECOND(2, 0);
      else d[2 * i + 1] += SECOND(2, 1);
    }
  }
  return 0;
}
int main(int argc, char **argv) {
  W = BRUSSELATOR, N = atoi(argv[1]);
  double tol = atof(argv[2]), t;
  struct timespec from, to;
  clock_gettime(CLOCK_MONOTONIC, &from);
  SUNContext ctx;
  SUNContext_Create(NULL, &ctx);
  N_Vector y = N_VNew_Serial(2 * N, ctx), yp = N_VClone(y);
  N_Vector *s = N_VCloneVectorArray(COUNT, y), *sp = N_VCloneVectorArray(COUNT, y);
  initial(NV_DATA_S(y));
  rhs(0, NV_DATA_S(y), NV_DATA_S(yp));
  for (int p = 0; p < COUNT; p++) N_VConst(0, s[p]);
  tangents(COUNT, 0, y, yp, y, s, s, sp, NULL, y, y, y);
  void *ida = IDACreate(ctx);
  IDAInit(ida, residual, 0, y, yp);
  IDASStolerances(ida, tol, tol);
  IDASetMaxNumSteps(ida, 1000000);
  SUNMatrix J = SUNBandMatrix(2 * N, 2, 2, ctx);
  IDASetLinearSolver(ida, SUNLinSol_Band(y, J, ctx), J);
  IDASetJacFn(ida, jacobian);
  IDASensInit(ida, COUNT, IDA_STAGGERED, tangents, s, sp);
  IDASetSensParams(ida, P, P, NULL);
  IDASensEEtolerances(ida);
  if (IDASolve(ida, t_end(), &t, y, yp, IDA_NORMAL) < 0 || IDAGetSens(ida, &t, s) < 0) return 1;
  clock_gettime(CLOCK_MONOTONIC, &to);
  printf("%.4f", to.tv_sec - from.tv_sec + 1e-9 * (to.tv_nsec - from.tv_nsec));
  for (int p = 0; p < COUNT; p++) printf(" %.12e", P[p] * figure(NV_DATA_S(s[p])));
  printf("\n");
}
