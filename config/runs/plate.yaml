# A plate cools, held at its bottom and top edges and insulated at the others. w is the deflection that the heat causes.
unknowns: [T, w]
domain: {x: [0, 2], y: [0, 1]}
time: [0, 0.2]
parameters: {k: (pi/2)^2 + pi^2}
equations:
  - T_t = T_xx + T_yy
  - 0 = w_xx + w_yy + T
initial: {T: (1 + cos(pi*x/2))*sin(pi*y)}
boundary:
  all: [T = 0, w = 0]
  left: [T_x = 0, w_x = 0]
  right: [T_x = 0, w_x = 0]
exact:
  T: (exp(-pi^2*t) + exp(-k*t)*cos(pi*x/2))*sin(pi*y)
  w: (exp(-pi^2*t)/pi^2 + exp(-k*t)*cos(pi*x/2)/k)*sin(pi*y)
space: {points: [79, 39]}
output: {probes: [{x: 0, y: 0.5}]}
