# The delta family of first differences. At r = 80 the sine transform is too ill-conditioned to use.
parameters: {drift: 3}
unknowns: [u1, u2, u3]
domain: {x: [-1, 1]}
time: [0, 1]
matrices:
  A: [[0, 2, 0], [1, -1, 0], [1, -1, 0]]
  B: [[-1, 0, 0], [0, 0, 0], [0, 0, -1]]
  C: [[0, 0, 0], [0, -1, 0], [0, 0, 1]]
  r: drift
exact: {u1: sin(x + t), u2: exp(-t)*cos(2*x), u3: x^3*cos(t)}
manufactured: true
space: {scheme: central, points: 39}
integrator: {method: radau-iia-3, step: 0.05}
