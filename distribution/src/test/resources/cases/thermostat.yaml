# The rod stays uniform, so the heater switches at 0, ln 4, ln 6, ln 12 and ln 18.
parameters: {heater: 2}
unknowns: [T]
domain: {x: [0, 1]}
time: [0, 3]
equations: [T_t = T_xx - T + heater]
initial: {T: 0}
boundary: {all: [T_x = 0]}
space: {points: 9}
events:
  - {when: T(x=0.5) > 1.5, set: {heater: 0}}
  - {when: T(x=0.5) < 1, set: {heater: 2}}
