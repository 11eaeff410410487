# A slab cools, and a fit finds its diffusivity and its Biot number. The readings are made up.
parameters: {alpha: 1, Bi: 0.5}
unknowns: [T]
domain: {x: [0, 1]}
time: [0, 6]
equations: [T_t = alpha*T_xx]
initial: {T: 100}
boundary: {left: [T_x = 0], right: [T_x = Bi*(20 - T)]}
space: {points: 399}
output: {formats: []}
fit:
  parameters: {alpha: [0.01, 10], Bi: [0.01, 100]}
  data:
    - quantity: T(x=0)
      values: [[0.2, 99.78], [0.4, 96.87], [0.6, 91.7], [0.8, 85.81], [1, 80.61], [1.5, 68.31], [2, 58.33], [3, 44.41], [4, 35.46], [6, 26.23]]
