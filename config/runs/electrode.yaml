# A porous electrode charges its double layer with a current that is quickly turned up. s is the potential of the solid, e of the electrolyte.
# The current enters the solid at x = 0, and leaves through the separator at x = 1. Only s - e has a time derivative.
parameters: {sigma: 4, kappa: 1, capacity: 1, I: 1}
unknowns: [s, e]
domain: {x: [0, 1]}
time: [0, 3]
equations:
  - capacity*(s_t - e_t) = sigma*s_xx
  - 0 = sigma*s_xx + kappa*e_xx
initial: {s: 0, e: 0}
boundary:
  left: [sigma*s_x = -I*(1 - exp(-20*t)), e_x = 0]
  right: [s_x = 0, e = 0]
# Once the start has died away, every part charges at the same rate.
exact:
  e: I*(1 - x^2)/(2*kappa)
  s: I*((t - 1/20)/capacity + (1 - x)^2/(2*sigma) + 1/(3*kappa) - 1/(6*sigma))
space: {points: 199}
integrator: {step: 0.02}
output: {probes: [{x: 0}]}
