# Time index 3, backward Euler: first order.
unknowns: [u1, u2, u3]
domain: {x: [-0.5, 0.5]}
time: [0, 1]
matrices:
  A: [[0, 1, 0], [0, 0, 1], [0, 0, 0]]
  B: [[0, 0, -1], [0, -1, -1], [0, 0, 0]]
  C: [[-1, -1, -1], [0, -1, 0], [0, 0, -1]]
exact:
  u1: x*(x - 1)*sin(t)
  u2: x*(x - 1)*cos(t)
  u3: x*(x - 1)*(exp(t) + t^5)
manufactured: true
space: {points: 39}
integrator: {method: backward-euler, step: 0.05}
