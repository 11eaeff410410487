/* Prints the floating-point operations per second of one core, on fused multiply-adds that never leave the registers. */
#include <stdio.h>
#include <time.h>
#ifdef __AVX512F__
#define LANES 8
#else
#define LANES 4
#endif
typedef double vector __attribute__((vector_size(8 * LANES)));
enum { CHAINS = 12, ROUNDS = 200000000 };
int main(int argc, char **argv) {
  vector v[CHAINS], zero = {0}, factor = zero + 0.5 * argc, term = zero + argc, sum = zero;
  for (int c = 0; c < CHAINS; c++) v[c] = zero + c;
  clock_t from = clock();
  for (int round = 0; round < ROUNDS; round++)
#pragma GCC unroll 12
    for (int c = 0; c < CHAINS; c++) v[c] = v[c] * factor + term;
  for (int c = 0; c < CHAINS; c++) sum += v[c];
  volatile vector kept = sum;
  printf("%.4e\n", 2.0 * LANES * CHAINS * ROUNDS * CLOCKS_PER_SEC / (clock() - from));
}
