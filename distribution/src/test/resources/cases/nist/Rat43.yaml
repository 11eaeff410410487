# The problem Rat43 of NIST's Statistical Reference Datasets, from its far start. x-certified has each value and its standard deviation.
x-certified: {b1: [699.6415127, 16.302297817], b2: [5.2771253025, 2.0828735829], b3: [0.75962938329, 0.19566123451], b4: [1.2792483859, 0.68761936385]}
parameters: {b1: 100, b2: 10, b3: 1, b4: 1}
scalars: [y]
time: [1, 15]
equations: [y = b1/((1+exp(b2-b3*t))^(1/b4))]
fit:
  parameters: [b1, b2, b3, b4]
  data:
    - quantity: y
      values: |
        1 16.08
        2 33.83
        3 65.8
        4 97.2
        5 191.55
        6 326.2
        7 386.87
        8 520.53
        9 590.03
        10 651.92
        11 724.93
        12 699.56
        13 689.96
        14 637.56
        15 717.41
