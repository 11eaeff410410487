# Spellings that people paste or type. The unknown is named y, a parameter is named no, and one
# list item holds a comma. y = 1 + t.
parameters: {κ: 1.0D-1, no: 1E0}
unknowns: y
domain: {x: [0, 1]}
time: [0, 1]
equations:
  - y_t − κ·y_xx = no
initial: {y: 1}
boundary:
  left: [y = max(1, 1 + t)]
  right: y = 1 + t
space: {points: 9}
integrator: {method: Radau IIA 3, step: 0.25}
output: {probes: [{x: 0.5}]}
