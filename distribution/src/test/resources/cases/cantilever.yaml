# A clamped beam under its own weight: both left conditions are on w, both right ones on m. w(1) = 1/8.
unknowns: [w, m]
domain: {x: [0, 1]}
time: [0, 20]
equations:
  - w_tt + 7*w_t + m_xx = 1
  - m = w_xx
initial: {w: 0, w_t: 0}
boundary:
  left: [w = 0, w_x = 0]
  right: [m = 0, m_x = 0]
space: {points: 199}
integrator: {step: 0.1}
output: {probes: [{x: 1}]}
