# The driven workload with a travelling wave in u1. With w above 0 its forcing does not separate.
parameters: {w: 0}
unknowns: [u1, u2, u3]
domain: {x: [-1, 1]}
time: [0, 20]
matrices:
  A: [[0, 2, 0], [1, -1, 0], [1, -1, 0]]
  B: [[-1, 0, 0], [0, 0, 0], [0, 0, -1]]
  C: [[0, 0, 0], [0, -1, 0], [0, 0, 1]]
exact: {u1: sin(x - 3*t + w*x*sin(t)), u2: x^2*sin(2*t), u3: x^2*sin(t)}
manufactured: true
space: {points: 9999}
integrator: {method: radau-iia-3, step: 0.025}
output: {times: [20], formats: []}
