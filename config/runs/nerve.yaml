# A passive nerve cable, with a current injected at one end and the other end sealed.
# v is the membrane potential and i the axial current, in units of the space and time constants.
parameters: {length: 2, I: 1}
unknowns: [v, i]
domain: {x: [0, length]}
time: [0, 2]
equations:
  - v_t = v_xx - v
  - i = -v_x
initial: {v: I*cosh(length - x)/sinh(length) + cos(pi*x/length)}
boundary:
  left: [v_x = -I, i = I]
  right: [v_x = 0, i = 0]
exact:
  v: I*cosh(length - x)/sinh(length) + cos(pi*x/length)*exp(-(1 + (pi/length)^2)*t)
space: {points: 199}
integrator: {step: 0.02}
output: {probes: [{x: 0}]}
