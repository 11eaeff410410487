# A steel ball is lowered into water within seconds, and a fit finds its conductivity and the heat transfer. The readings are made up:
# the series solution for k = 16 W/(m K) and h = 1200 W/(m² K), with a noise of 0.5 K.
parameters: {k: 50, h: 100, rho: 7900, cp: 500, R: 0.025}
unknowns: [T]
domain: {r: [0, R]}
time: [0, 150]
equations:
  - rho*cp*T_t = k*(T_rr + 2/r*T_r)
initial: {T: 500}
boundary:
  r = R: [-k*T_r = h*(T - 293 - 207*exp(-t))]
output: {probes: [{r: 0}]}
fit:
  parameters: {k: [1, 400], h: [0, inf]}
  data:
    - {file: ball.csv, columns: [time, centre], quantity: T(r=0)}
    - {file: ball.csv, columns: [time, outer], quantity: T(r=0.02)}
