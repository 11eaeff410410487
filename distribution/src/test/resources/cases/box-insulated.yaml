# Insulated at left and right, held at bottom and top.
unknowns: [u]
domain: {x: [0, 1], y: [0, 1]}
time: [0, 1]
equations:
  - u_t = (u_xx + u_yy)/(5*pi^2)
initial: {u: y + cos(pi*x)*sin(2*pi*y)}
boundary:
  left: [u_x = 0]
  right: [u_x = 0]
  bottom: [u = 0]
  top: [u = 1]
exact: {u: y + exp(-t)*cos(pi*x)*sin(2*pi*y)}
space: {points: 127}
integrator: {step: 0.1}
output: {times: [1], probes: [{x: 0, y: 0.25}]}
