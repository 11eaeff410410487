# A superconducting coil rings after a disturbance. v is the voltage and q the divergence of the field.
# The first equation has no time derivative, so q and its rate follow from v: the time index is 2.
parameters: {L: 1, C: 1, D: 1, l: 1, k: pi/l, w: k^2/sqrt(L*C/l^2 + L*k^2/D)}
unknowns: [v, q]
domain: {x: [0, l]}
time: [0, 2]
equations:
  - q = v_xx
  - L/D*q_tt - L*C/l^2*v_tt = q_xx
initial: {v: sin(k*x), v_t: 0}
boundary: {all: [v = 0, q = 0]}
exact: {v: sin(k*x)*cos(w*t), q: -k^2*sin(k*x)*cos(w*t)}
space: {points: 199}
integrator: {method: radau-iia-3, step: 0.02}
output: {probes: [{x: l/2}]}
