# Time index 1 with moving boundary values: the fifth-order method drops to order 4.25.
unknowns: [u1, u2, u3]
domain: {x: [-1, 1]}
time: [0, 1]
matrices:
  A: [[0, 2, 0], [1, -1, 0], [1, -1, 0]]
  B: [[-1, 0, 0], [0, 0, 0], [0, 0, -1]]
  C: [[0, 0, 0], [0, -1, 0], [0, 0, 1]]
exact:
  u1: x^2*exp(-t)
  u2: x^2*exp(-t/2)
  u3: x^2*sin(t)
manufactured: true
space: {points: 79}
integrator: {method: radau-iia-3, step: 0.1}
