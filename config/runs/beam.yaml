# A beam, clamped at both ends, vibrates in its first mode. m = w_xx stands in for the fourth derivative.
# All four conditions are on w: conditions belong to a side, not to an unknown.
parameters: {b: 4.730040744862704, g: (cosh(b) - cos(b))/(sinh(b) - sin(b))}
unknowns: [w, m]
domain: {x: [0, 1]}
time: [0, 0.5]
equations:
  - w_tt + m_xx = 0
  - m = w_xx
initial: {w: cosh(b*x) - cos(b*x) - g*(sinh(b*x) - sin(b*x)), w_t: 0}
boundary: {all: [w = 0, w_x = 0]}
exact: {w: (cosh(b*x) - cos(b*x) - g*(sinh(b*x) - sin(b*x)))*cos(b^2*t)}
space: {points: 399}
integrator: {step: 0.005}
output: {probes: [{x: 0.5}]}
