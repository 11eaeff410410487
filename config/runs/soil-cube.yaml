# Pore pressure p drains from a cube of soil through all its faces. The displacement is the gradient of the potential g.
unknowns: [p, g]
domain: {x: [0, 1], y: [0, 1], z: [0, 1]}
time: [0, 0.1]
equations:
  - p_t = p_xx + p_yy + p_zz
  - g_xx + g_yy + g_zz = p
initial: {p: sin(pi*x)*sin(pi*y)*sin(pi*z)}
boundary: {all: [p = 0, g = 0]}
exact:
  p: exp(-3*pi^2*t)*sin(pi*x)*sin(pi*y)*sin(pi*z)
  g: -exp(-3*pi^2*t)*sin(pi*x)*sin(pi*y)*sin(pi*z)/(3*pi^2)
space: {points: 31}
output: {probes: [{x: 0.5, y: 0.5, z: 0.5}]}
