# A pulse travels along a strip of heart tissue (bidomain model). v is the membrane potential, e the extracellular one.
# The equation for e has no time derivative. It is grounded at the right end, since otherwise a constant would be free.
# Without the recovery (eps: 0) the closed form below is the exact front.
parameters: {gi: 1, ge: 2, a: 0.1, eps: 0.005, D: gi*ge/(gi + ge), speed: sqrt(D/2)*(1 - 2*a)}
unknowns: [v, e, w]
domain: {x: [0, 100]}
time: [0, 100]
equations:
  - v_t = gi*(v_xx + e_xx) + v*(v - a)*(1 - v) - w
  - 0 = gi*v_xx + (gi + ge)*e_xx
  - w_t = eps*(v - 2*w)
initial: {v: 1/(1 + exp((x - 25)/sqrt(2*D))), w: 0}
boundary:
  left: [v_x = 0, e_x = 0]
  right: [v_x = 0, e = 0]
# exact: {v: 1/(1 + exp((x - 25 - speed*t)/sqrt(2*D)))}
space: {points: 999}
integrator: {tolerance: 1e-6}
output: {probes: [{x: 50}]}
