# Two materials: the flux is continuous at the interface, where the steady value is 10/11.
unknowns: [u]
domain: {x: [0, 1]}
time: [0, 5]
equations:
  - u_t = dx(if(x < 0.5, 1, 10)*u_x)
initial: {u: x}
boundary:
  left: [u = 0]
  right: [u = 1]
space: {points: 99}
integrator: {step: 0.1}
output: {probes: [{x: 0.5}]}
