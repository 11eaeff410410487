# Output times are hit exactly, whatever the step.
unknowns: [u]
domain: {x: [0, 2*pi]}
time: [0, 3]
equations:
  - u_t = u_xx
initial: {u: sin(x)}
boundary: {periodic: [x]}
exact: {u: exp(-t)*sin(x)}
space: {points: 200}
integrator: {step: 0.007}
output: {every: 0.1}
