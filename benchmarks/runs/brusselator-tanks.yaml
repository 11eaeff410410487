# The brusselator with five scalars. Each reads the fields and acts on them, so weakly that the steps stay about as they are.
unknowns: [u, v]
scalars: [a, b, c, d, e]
domain: {x: [0, 1]}
time: [0, 10]
equations:
  - u_t = 1 + u^2*v - 4*u + u_xx/50 + (a + b*x)/1000
  - v_t = 3*u - u^2*v + v_xx/50 - c*v/1000
  - a_t = mean(u) - a
  - b_t = v(0.5) - b
  - c_t = integral(u*v) - c
  - d_t = u(0.1) - d
  - e_t = u(0.9) - e
initial: {u: 1 + sin(2*pi*x), v: 3, a: 1, b: 3, c: 3, d: 0, e: 0}
boundary: {left: [u = 1 + d/1000, v = 3], right: [u = 1, v = 3 + e/1000]}
space: {points: 9999}
integrator: {method: radau-iia-3, tolerance: 1e-7}
output: {times: [10], probes: [{x: 0.5}], formats: []}
