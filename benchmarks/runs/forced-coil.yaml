# The coil's matrices (time index 2), driven for 20 time units.
unknowns: [u1, u2, u3, u4]
domain: {x: [0, 1]}
time: [0, 20]
matrices:
  A: [[0, 0, 0, 0], [0, 0, -1, 1], [1, 0, 0, 0], [0, 1, 0, 0]]
  B: [[-1, 0, 0, 0], [0, -1, 0, 0], [0, 0, 0, 0], [0, 0, 0, 0]]
  C: [[0, 1, 0, 0], [0, 0, 0, 0], [0, 0, -1, 0], [0, 0, 0, -1]]
exact: {u1: x*(x - 1)*sin(t), u2: x*(x - 1)*cos(t), u3: x*(x - 1)*sin(2*t), u4: x*(x - 1)*cos(3*t)}
manufactured: true
space: {points: 9999}
integrator: {method: radau-iia-3, tolerance: 1e-8}
output: {times: [20], formats: []}
