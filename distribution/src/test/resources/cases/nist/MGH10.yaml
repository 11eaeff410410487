# The problem MGH10 of NIST's Statistical Reference Datasets, from its far start. x-certified has each value and its standard deviation.
x-certified: {b1: [0.005609636471, 0.00015687892471], b2: [6181.3463463, 23.309021107], b3: [345.22363462, 0.78486103508]}
parameters: {b1: 2, b2: 400000, b3: 25000}
scalars: [y]
time: [50, 125]
equations: [y = b1*exp(b2/(t+b3))]
fit:
  parameters: [b1, b2, b3]
  data:
    - quantity: y
      values: |
        50 34780
        55 28610
        60 23650
        65 19630
        70 16370
        75 13720
        80 11540
        85 9744
        90 8261
        95 7030
        100 6005
        105 5147
        110 4427
        115 3820
        120 3307
        125 2872
