# Source, initial and boundary data written out. u = x^2 + 2t and v = u + t: the scheme is exact.
unknowns: [u, v]
domain: {x: [0, 1]}
time: [0, 1]
matrices:
  A: [[1, 0], [0, 0]]
  B: [[-1, 0], [0, 0]]
  C: [[0, 0], [-1, 1]]
source: [0, t]
initial: {u: x^2, v: x^2}
boundary:
  left: [u = 2*t]
  right: [u = 1 + 2*t]
space: {points: 9}
integrator: {method: radau-iia-2, step: 0.1}
output: {times: [0.25, 1], probes: [{x: 0.5}, {x: 1}]}
