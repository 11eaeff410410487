# The model of the files beside this one. They stand for what users have stored, so none of them is ever regenerated.
format: 1
parameters: {k: 1}
unknowns: [u, v]
domain: {x: [0, 1]}
time: [0, 1]
equations:
  - u_t = k*u_xx + v
  - 0 = v_xx - v + u
exact: {u: x^2*cos(3*t), v: x*sin(t)}
manufactured: true
space: {points: 7}
integrator: {step: 4e-6}
solver: banded
output: {every: 0.125, probes: [{x: 0.5}], formats: [csv], checkpoint: 0.01}
