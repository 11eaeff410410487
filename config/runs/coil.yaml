# A superconducting coil rings after a disturbance. u1 is the voltage, u2 the divergence of the field,
# and u3, u4 are their rates. The first row has no time derivative, and the time index is 2.
parameters: {L: 1, C: 1, D: 1, l: 1, k: pi/l, w: k^2/sqrt(L*C/l^2 + L*k^2/D)}
unknowns: [u1, u2, u3, u4]
domain: {x: [0, l]}
time: [0, 2]
matrices:
  A: [[0, 0, 0, 0], [0, 0, -L*C/l^2, L/D], [1, 0, 0, 0], [0, 1, 0, 0]]
  B: [[-1, 0, 0, 0], [0, -1, 0, 0], [0, 0, 0, 0], [0, 0, 0, 0]]
  C: [[0, 1, 0, 0], [0, 0, 0, 0], [0, 0, -1, 0], [0, 0, 0, -1]]
initial: {u1: sin(k*x), u3: 0}   # u2 and u4 follow from the equations
boundary: {all: [u1 = 0, u2 = 0]}
exact: {u1: sin(k*x)*cos(w*t)}
space: {points: 199}
integrator: {method: radau-iia-3, step: 0.02}
output: {probes: [{x: l/2}]}
