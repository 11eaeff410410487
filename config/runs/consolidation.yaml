# A clay layer settles under a load, in SI units. It drains at the top (x = 0), and rests on rock.
# The pore pressure p first carries the whole load. Terzaghi's series gives it at the end.
parameters: {H: 5, load: 1e5, M: 5e6, k: 1e-13, c: k*M, year: 3.156e7, a: c*(pi/(2*H))^2}
unknowns: [strain, p]
domain: {x: [0, H]}
time: [0, year]
equations:
  - strain_t = k*p_xx
  - M*strain - p = -load
initial: {strain: 0}
boundary:
  left: [p = 0]
  right: [p_x = 0]
exact:
  p: 4*load/pi*(sin(pi*x/(2*H))*exp(-a*t) + sin(3*pi*x/(2*H))*exp(-9*a*t)/3)
space: {points: 199}
integrator: {tolerance: 1e-7}
output: {probes: [{x: H}]}
