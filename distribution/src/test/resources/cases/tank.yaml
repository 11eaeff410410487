# A bar draws heat from a well-mixed tank.
parameters: {h: 3, M: 2}
unknowns: [T]
scalars: [W]
domain: {x: [0, 1]}
time: [0, 0.5]
equations:
  - T_t = T_xx
  - M*W_t = h*(T(0) - W)
initial: {T: 0, W: 80}
boundary: {left: [-T_x = h*(W - T)], right: [T_x = 0]}
output: {probes: [1], quantities: {heat: M*W + integral(T)}}
