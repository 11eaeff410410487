# A distortionless transmission line in SI units, driven at one end and matched at the other.
# The equations are of first order, so each end takes one condition for the two unknowns.
parameters: {L: 250e-9, C: 100e-12, R: 0.5, G: R*C/L, Z: sqrt(L/C), c: 1/sqrt(L*C), w: 2*pi*5e6}
unknowns: [v, i]
domain: {x: [0, 100]}
time: [0, 1e-6]
equations:
  - L*i_t + v_x + R*i = 0
  - C*v_t + i_x + G*v = 0
initial: {v: exp(-R/Z*x)*sin(-w*x/c), i: exp(-R/Z*x)*sin(-w*x/c)/Z}
boundary:
  left: [v = sin(w*t)]
  right: [v = Z*i]
exact: {v: exp(-R/Z*x)*sin(w*(t - x/c))}
space: {points: 999}
integrator: {step: 5e-9}
output: {probes: [{x: 100}]}
