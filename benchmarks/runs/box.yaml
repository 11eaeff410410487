# The workload on a rectangle. The scheme is exact in space.
unknowns: [u, v]
domain: {x: [0, 1], y: [0, 2]}
time: [0, 1]
equations:
  - u_t = u_xx + 2*u_yy + v
  - 0 = v_xx + v_yy - v + u
exact: {u: x^2*y^2*cos(t), v: (x^2 + x*y)*exp(-t)}
manufactured: true
space: {points: 255}
integrator: {method: radau-iia-3, step: 0.05}
output: {times: [1], formats: []}
