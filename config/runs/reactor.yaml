# A tubular reactor with dispersion starts up. The inlet has Danckwerts's condition, and the reaction is of first order.
# Pe is the Peclet number and Da the Damkohler number. The closed form is the steady state.
parameters: {Pe: 20, Da: 2, a: sqrt(1 + 4*Da/Pe)}
unknowns: [c]
domain: {x: [0, 1]}
time: [0, 5]
equations:
  - c_t + c_x = c_xx/Pe - Da*c
initial: {c: 0}
boundary:
  left: [c - c_x/Pe = 1 - exp(-20*t)]
  right: [c_x = 0]
exact:
  c: 2*exp(Pe*x/2)*((1 + a)*exp(a*Pe*(1 - x)/2) - (1 - a)*exp(-a*Pe*(1 - x)/2))/((1 + a)^2*exp(a*Pe/2) - (1 - a)^2*exp(-a*Pe/2))
space: {points: 199}
integrator: {step: 0.02}
output: {probes: [{x: 1}]}
