# Mandel's problem: a block of soaked clay is squeezed between rigid plates, and drains to its sides. This is its upper right quarter.
# The rim drains first and hands its load inward, so the pressure in the middle rises above its start, half the load, before it falls.
parameters:
  G: 4e6          # shear modulus
  lam: 6e6        # Lamé's first constant, drained
  k: 1e-12        # permeability over viscosity
  load: 1e5
  a: 1            # half the width
  c: k*(lam + 2*G)
definitions:
  strain: u_x + v_y
  sxx: 2*G*u_x + lam*strain - p
  syy: 2*G*v_y + lam*strain - p
  sxy: G*(u_y + v_x)
unknowns: [u, v, p]
scalars: [plate]
domain: {x: [0, a], y: [0, a/2]}
time: [0, a^2/c]
equations:
  - dx(sxx) + dy(sxy) = 0
  - dx(sxy) + dy(syy) = 0
  - dt(strain) = k*(p_xx + p_yy)
  - mean(syy(y=a/2), x) = -load
initial: {u: 0, v: 0}
boundary:
  left: [u = 0, sxy = 0, p_x = 0]
  right: [sxx = 0, sxy = 0, p = 0]
  bottom: [v = 0, sxy = 0, p_y = 0]
  top: [v = plate, sxy = 0, p_y = 0]
space: {points: [63, 7]}
output: {probes: [{x: 0, y: 0}]}
