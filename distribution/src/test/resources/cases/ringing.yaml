# The coil, of index 2. v = sin(pi x) cos(w t), with w = pi^2/sqrt(1 + pi^2), and q = -pi^2 v.
unknowns: [v, q]
domain: {x: [0, 1]}
time: [0, 1.5]
equations: [q = v_xx, q_tt - v_tt = q_xx]
initial: {v: sin(pi*x), v_t: 0}
boundary: {all: [v = 0, q = 0]}
output: {times: [1.5], probes: [{x: 0.5}]}
