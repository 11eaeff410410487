# The rod with five scalars, each of which reads the field and acts on it.
unknowns: [u]
scalars: [a, b, c, d, e]
domain: {x: [0, 1]}
time: [0, 1]
equations:
  - u_t = u_xx + x*sin(3*t) + a + b*x + c*x^2
  - a_t = mean(u) - a
  - b_t = u(0.5) - b
  - c_t = integral(x*u) - c
  - d_t = u_x(0) - d
  - e_t = u(0.9) - e
initial: {u: sin(pi*x)^2, a: 0, b: 0, c: 0, d: 0, e: 0}
boundary: {left: [u = d], right: [u = e]}
space: {points: 999999}
integrator: {step: 0.01}
output: {times: [1], probes: [{x: 0.5}], formats: []}
