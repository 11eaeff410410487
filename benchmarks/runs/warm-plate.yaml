# A nonlinear problem of index 1 on a rectangle, with a layer along one side.
unknowns: [u, v]
domain: {x: [0, 1], y: [0, 2]}
time: [0, 1]
equations: [u_t = dx((1 + u^2)*u_x) + u_yy + v, 0 = v_xx + v_yy - v + u]
exact: {u: exp(-30*x)*cos(y - t), v: sin(2*x + y)*exp(-t)}
manufactured: true
output: {times: [1]}
