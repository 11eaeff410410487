# The two-stage transistor amplifier of the Test Set for IVP Solvers (University of Bari). Its mass matrix is singular and not diagonal.
parameters: {Ub: 6, UF: 0.026, alpha: 0.99, beta: 1e-6, R0: 1000, R: 9000}
definitions:
  Ue: 0.1*sin(200*pi*t)
  g(U): beta*(exp(U/UF) - 1)
scalars: [y1, y2, y3, y4, y5, y6, y7, y8]
time: [0, 0.2]
equations:
  - 1e-6*(y2_t - y1_t) = (y1 - Ue)/R0
  - 1e-6*(y1_t - y2_t) = -Ub/R + 2*y2/R + (1 - alpha)*g(y2 - y3)
  - -2e-6*y3_t = -g(y2 - y3) + y3/R
  - 3e-6*(y5_t - y4_t) = (y4 - Ub)/R + alpha*g(y2 - y3)
  - 3e-6*(y4_t - y5_t) = -Ub/R + 2*y5/R + (1 - alpha)*g(y5 - y6)
  - -4e-6*y6_t = -g(y5 - y6) + y6/R
  - 5e-6*(y8_t - y7_t) = (y7 - Ub)/R + alpha*g(y5 - y6)
  - 5e-6*(y7_t - y8_t) = y8/R
initial: {y1: 0, y2: 3, y3: 3, y4: 6, y5: 3, y6: 3, y7: 6, y8: 0}
