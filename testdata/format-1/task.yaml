name: approximate agreement
inputs:  [[0, 2]]
outputs: [[0, 1], [1, 2]]
delta:
  - {input: [0], allow: [[0]]}
  - {input: [2], allow: [[2]]}
default: any
