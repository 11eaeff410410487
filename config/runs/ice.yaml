# Ice grows on a lake under cold air: a Stefan problem, whose end moves.
# x is the depth in metres, and the water below is at the melting point.
parameters: {k: 2.2, rho: 917, c: 2100, latent: 3.34e5, h: 20, day: 86400}
definitions:
  air: -10 - 6*cos(2*pi*t/day)
unknowns: [T]
scalars: [s]
domain: {x: [0, s]}
time: [0, 5*day]
equations:
  - rho*c*T_t = k*T_xx
  - rho*latent*s_t = k*T_x(x=s)
initial: {s: 0.005, T: h*air*(s - x)/(k + h*s)}
boundary:
  x = 0: [k*T_x = h*(T - air)]
  x = s: [T = 0]
output: {probes: [{x: 0}, {x: 0.05}]}
