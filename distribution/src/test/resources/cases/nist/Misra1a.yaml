# The problem Misra1a of NIST's Statistical Reference Datasets, from its far start. x-certified has each value and its standard deviation.
x-certified: {b1: [238.94212918, 2.7070075241], b2: [0.00055015643181, 7.2668688436e-06]}
parameters: {b1: 500, b2: 0.0001}
scalars: [y]
time: [77.6, 760]
equations: [y = b1*(1-exp(-b2*t))]
fit:
  parameters: [b1, b2]
  data:
    - quantity: y
      values: |
        77.6 10.07
        114.9 14.73
        141.1 17.94
        190.8 23.93
        239.9 29.61
        289 35.18
        332.8 40.02
        378.4 44.82
        434.8 50.76
        477.3 55.05
        536.8 61.01
        593.1 66.4
        689.1 75.47
        760 81.78
