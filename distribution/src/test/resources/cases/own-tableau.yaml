# A tableau typed into the run file. Its matrix has a double eigenvalue and cannot be diagonalised.
parameters: {g: 1 - sqrt(2)/2}
unknowns: [u1, u2, u3]
domain: {x: [-1, 1]}
time: [0, 1]
matrices:
  A: [[0, 2, 0], [1, -1, 0], [1, -1, 0]]
  B: [[-1, 0, 0], [0, 0, 0], [0, 0, -1]]
  C: [[0, 0, 0], [0, -1, 0], [0, 0, 1]]
exact: {u1: x^2*exp(-t), u2: x^2*exp(-t/2), u3: x^2*sin(t)}
manufactured: true
space: {points: 79}
integrator:
  step: 0.1
  tableau:
    a: [[g, 0], [1 - g, g]]
    b: [1 - g, g]
    c: [g, 1]
