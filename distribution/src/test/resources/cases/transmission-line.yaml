# A lossy line in first-order form, shorted at both ends. The current has no boundary condition.
unknowns: [v, i]
domain: {x: [0, 1]}
time: [0, 1.25]
equations:
  - v_t + i_x + v/2 = 0
  - i_t + v_x + i/2 = 0
initial: {v: sin(pi*x), i: 0}
boundary: {all: [v = 0]}
exact:
  v: exp(-t/2)*sin(pi*x)*cos(pi*t)
  i: -exp(-t/2)*cos(pi*x)*sin(pi*t)
space: {points: 199}
integrator: {step: 0.01}
