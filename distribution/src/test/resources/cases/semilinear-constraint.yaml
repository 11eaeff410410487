# A nonlinear algebraic constraint and nonlinear convection. The scheme is exact in space.
unknowns: [u, w]
domain: {x: [0, 1]}
time: [0, 1]
equations:
  - u_t + u*u_x = u_xx + w
  - 0 = w_xx - w^3 + u
exact: {u: x^2*cos(t), w: (1 + x*x)*exp(-t)}
manufactured: true
space: {points: 49}
integrator: {method: radau-iia-3, step: 0.05}
