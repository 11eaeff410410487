# A cooling sphere. The equation and the initial value are 0/0 at the centre.
unknowns: [u]
domain: {x: [0, 1]}
time: [0, 1]
equations:
  - u_t = dx(x^2*u_x)/x^2
initial: {u: sin(x)/x}
boundary:
  left: [u_x = 0]
  right: [u = exp(-t)*sin(1)]
space: {points: 99}
integrator: {step: 0.05}
output: {probes: [{x: 0}]}
