# The workload on a box. The scheme is exact in space.
unknowns: [u, v]
domain: {x: [0, 1], y: [0, 1], z: [0, 1]}
time: [0, 1]
equations:
  - u_t = u_xx + u_yy + u_zz + v
  - 0 = v_xx + v_yy + v_zz - v + u
exact: {u: x^2*y*z^2*cos(t), v: (x^2 + y*z)*exp(-t)}
manufactured: true
space: {points: 127}
integrator: {method: radau-iia-3, step: 0.05}
output: {times: [1], formats: []}
