# Air between a warm and a cold wall, by Boussinesq's equations. The gap gives a Rayleigh number of 1e4.
# De Vahl Davis (1983) has the steady flow: Nu = 2.243, and peaks of 16.178 and 19.617 in units of kappa/L.
parameters:
  Ra: 1e4
  nu: 1.5e-5      # kinematic viscosity
  kappa: nu/0.71  # thermal diffusivity
  rho: 1.2
  beta: 1/293     # expansion
  g: 9.81
  dT: 10
  L: (Ra*nu*kappa/(g*beta*dT))^(1/3)
unknowns: [u, v, p, T]
domain: {x: [0, L], y: [0, L]}
time: [0, 0.5*L^2/kappa]
equations:
  - u_t + u*u_x + v*u_y = -p_x/rho + nu*(u_xx + u_yy)
  - v_t + u*v_x + v*v_y = -p_y/rho + nu*(v_xx + v_yy) + g*beta*(T - 20)
  - u_x + v_y = 0
  - T_t + u*T_x + v*T_y = kappa*(T_xx + T_yy)
initial: {u: 0, v: 0, T: 20 + dT*(0.5 - x/L)}
boundary:
  left: [u = 0, v = 0, T = 20 + dT/2]
  right: [u = 0, v = 0, T = 20 - dT/2]
  all: [u = 0, v = 0, T_y = 0]
gauge: [mean(p) = 0]
space: {points: 39}
integrator: {tolerance: 1e-4}
output:
  quantities:
    Nu: -integral(T_x(x=0), y)/dT
    across: u(x=L/2, y=0.823*L)*L/kappa
    upward: v(x=0.119*L, y=L/2)*L/kappa
