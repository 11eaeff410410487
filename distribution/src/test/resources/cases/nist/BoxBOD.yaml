# The problem BoxBOD of NIST's Statistical Reference Datasets as a rate law, from its far start. x-certified has each value and its standard deviation.
x-certified: {b1: [213.80940889, 12.354515176], b2: [0.54723748542, 0.10455993237]}
parameters: {b1: 1, b2: 1}
scalars: [y]
time: [0, 10]
equations: [y_t = b2*(b1 - y)]
initial: {y: 0}
fit:
  parameters: {b1: [], b2: []}
  data:
    - {quantity: y, values: [[1, 109], [2, 149], [3, 149], [5, 191], [7, 213], [10, 224]]}
