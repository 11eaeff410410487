# An elliptic equation beside a parabolic one, with Robin ends. u = 2t, v = t(1 + x - x^2).
unknowns: [u, v]
domain: {x: [0, 1]}
time: [0, 1]
equations:
  - u_t = u_xx + 2
  - 0 = v_xx + u
initial: {u: 0}
boundary:
  left: [u - u_x = 2*t, v - v_x = 0]
  right: [u + u_x = 2*t, v + v_x = 0]
exact: {u: 2*t, v: t*(1 + x - x^2)}
space: {points: 19}
integrator: {step: 0.1}
