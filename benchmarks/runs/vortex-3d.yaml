# The Taylor-Green vortex in three directions, as it begins to break up.
parameters: {nu: 0.01}
unknowns: [u, v, w, p]
domain: {x: [0, 2*pi], y: [0, 2*pi], z: [0, 2*pi]}
time: [0, 0.5]
equations:
  - u_t + u*u_x + v*u_y + w*u_z + p_x = nu*(u_xx + u_yy + u_zz)
  - v_t + u*v_x + v*v_y + w*v_z + p_y = nu*(v_xx + v_yy + v_zz)
  - w_t + u*w_x + v*w_y + w*w_z + p_z = nu*(w_xx + w_yy + w_zz)
  - u_x + v_y + w_z = 0
initial: {u: sin(x)*cos(y)*cos(z), v: -cos(x)*sin(y)*cos(z), w: 0}
boundary: {periodic: [x, y, z]}
gauge: [mean(p) = 0]
space: {points: 32}
output: {times: [0.5], quantities: {energy: mean(u^2 + v^2 + w^2)/2}}
