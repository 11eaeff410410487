# A varying conductivity and a nonlinear term on a rectangle, for the Krylov solver.
unknowns: [u, v]
domain: {x: [0, 1], y: [0, 2]}
time: [0, 1]
equations:
  - u_t = dx((1 + x*y)*u_x) + dy((1 + x*y)*u_y) - u^3 + v
  - 0 = v_xx + v_yy - v + u
exact: {u: sin(x + y)*cos(t), v: (x^2 + x*y)*exp(-t)}
manufactured: true
space: {points: 127}
integrator: {step: 0.25}
solver: krylov
output: {times: [1], formats: []}
