# The fourth time derivative of B u vanishes on the boundary, so order 5 returns.
# The space error (1e-4) hides the time error unless runs on one grid are compared.
unknowns: [u1, u2, u3]
domain: {x: [-1, 1]}
time: [0, 1]
matrices:
  A: [[0, 2, 0], [1, -1, 0], [1, -1, 0]]
  B: [[-1, 0, 0], [0, 0, 0], [0, 0, -1]]
  C: [[0, 0, 0], [0, -1, 0], [0, 0, 1]]
exact:
  u1: (x^2 - 1)*exp(-t) + t^3*cos(x)^2
  u2: x^2*exp(-t/2)
  u3: (x^2 - 1)*sin(t) + t^3*sin(x)^2
manufactured: true
space: {points: 79}
integrator: {method: radau-iia-3, step: 0.05}
