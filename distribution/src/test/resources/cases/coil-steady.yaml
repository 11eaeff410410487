# The coil as an engineer states it: only u1 and u3 start from given values. The state is steady.
parameters: {L: 1, Cw: 1, D: 1, l: 1, E: 1}
unknowns: [u1, u2, u3, u4]
domain: {x: [0, l]}
time: [0, 1]
matrices:
  A: [[0, 0, 0, 0], [0, 0, -L*Cw/l^2, L/D], [1, 0, 0, 0], [0, 1, 0, 0]]
  B: [[-1, 0, 0, 0], [0, -1, 0, 0], [0, 0, 0, 0], [0, 0, 0, 0]]
  C: [[0, 1, 0, 0], [0, 0, 0, 0], [0, 0, -1, 0], [0, 0, 0, -1]]
initial:
  u1: (E/l - Cw*D*E*l/6)*x + Cw*D*E/(6*l)*x^3
  u3: 0
boundary:
  left: [u1 = 0, u2 = 0]
  right: [u1 = E, u2 = Cw*D*E]
space: {points: 19}
integrator: {method: radau-iia-3, step: 0.05}
output: {times: [0, 1], probes: [{x: 0.5}]}
