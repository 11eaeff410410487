# The ground follows a day of surface temperatures from a table. Steps end at the table's rows, where the data have kinks.
# The table is made up, in hours and degrees Celsius; depth is in metres.
parameters: {diffusivity: 5e-7*3600}
tables: {surface: surface.csv}
unknowns: [T]
domain: {x: [0, 1]}
time: [0, 24]
equations:
  - T_t = diffusivity*T_xx
initial: {T: 10}
boundary:
  left: [T = surface(t)]
  right: [T_x = 0]
space: {points: 99, map: (s + 3*s^2)/4}
output: {probes: [{x: 0.05}, {x: 0.2}]}
