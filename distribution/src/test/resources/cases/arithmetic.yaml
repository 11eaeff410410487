# Operators mean what they mean in mathematics.
unknowns: [a, b, c, d]
domain: {x: [0, 2]}
time: [0, 1]
matrices:
  A: [[0, 0, 0, 0], [0, 0, 0, 0], [0, 0, 0, 0], [0, 0, 0, 0]]
  B: [[0, 0, 0, 0], [0, 0, 0, 0], [0, 0, 0, 0], [0, 0, 0, 0]]
  C: [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]
source: [exp(-x^2), 2^3^2, 1/2, 3/2**2]
initial: {a: exp(-x^2), b: 512, c: 0.5, d: 0.75}
space: {points: 3}
integrator: {method: backward-euler, step: 1}
output: {probes: [{x: 1}]}
