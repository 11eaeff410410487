# A coil round a copper rod, fed through a resistor: eddy currents delay the current.
parameters: {sigma: 5.8e7, mu: 4e-7*pi, a: 0.01, n: 1000, length: 0.2, R: 0.05, V: 1}
unknowns: [H]
scalars: [I]
domain: {r: [0, a]}
time: [0, 0.01]
equations:
  - mu*sigma*H_t = dr(r*H_r)/r
  - V = R*I + n*length*mu*integral(2*pi*r*H_t) + 1e-4*I_t
initial: {H: 0, I: 0}
boundary: {right: [H = n*I]}
output: {times: [0.001, 0.003, 0.01]}
