# A conductivity that varies, a flux condition and a graded grid: nothing that the modal solver can take.
unknowns: [u, v]
domain: {x: [0, 1]}
time: [0, 1]
equations:
  - u_t = dx((1 + x^2)*u_x) + v
  - 0 = v_xx - (1 + x)*v + u
initial: {u: cos(pi*x/2)}
boundary:
  left: [u_x = 0, v_x = 0]
  right: [u = sin(t), v = 0]
space: {points: 999, map: (s + s^2)/2}
integrator: {step: 0.1}
output: {times: [1], formats: []}
