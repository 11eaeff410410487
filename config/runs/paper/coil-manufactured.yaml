# The superconducting coil's matrices (time index 2) with a forced solution: order 3.
parameters: {L: 1, Cw: 1, D: 1, l: 1, E: 1}
unknowns: [u1, u2, u3, u4]
domain: {x: [0, l]}
time: [0, 1]
matrices:
  A: [[0, 0, 0, 0], [0, 0, -L*Cw/l^2, L/D], [1, 0, 0, 0], [0, 1, 0, 0]]
  B: [[-1, 0, 0, 0], [0, -1, 0, 0], [0, 0, 0, 0], [0, 0, 0, 0]]
  C: [[0, 1, 0, 0], [0, 0, 0, 0], [0, 0, -1, 0], [0, 0, 0, -1]]
exact:
  u1: x*(x - 1)*sin(t)
  u2: x*(x - 1)*cos(t)
  u3: x*(x - 1)*exp(t)
  u4: x*(x - 1)*exp(-t)
manufactured: true
space: {points: 19}
integrator: {method: radau-iia-3, step: 0.05}
