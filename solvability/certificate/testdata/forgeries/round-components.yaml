- name: steps that leave an output
  task: path
  claim: {verdict: unsolvable, model: shared-memory, processes: 2, faults: 1, lifted: true, rounds: 1}
  lie: true
  proof:
    kind: round-components
    inputs: [["p0:a"], ["p1:b"], ["p0:a", "p1:b"]]
    schedules: [[[0], [0, 1]], [[0, 1], [0, 1]], [[0, 1], [1]]]
    executions: [[0, 0], [1, 2], [2, 0], [2, 1], [2, 2]]
    steps: [[0, 0, 0], [1, 1, 1], [2, 0, 1], [3, 1, 0], [4, 0, 1]]
  reason: leave every view an output

- name: a step in no execution
  task: consensus
  claim: &claim {verdict: unsolvable, model: synchronous, processes: 2, faults: 1, lifted: true, rounds: 0}
  proof: &proof
    kind: round-components
    inputs: [["p0:a", "p1:a"], ["p0:b", "p1:b"], ["p0:a", "p1:b"]]
    executions: [[0], [1], [2]]
    steps: [[3, 0, 0], [0, 0, 0], [1, 1, 1], [2, 0, 1]]
  reason: no view in execution 3

- name: a step from no process
  task: consensus
  claim: *claim
  proof: {<<: *proof, steps: [[0, 2, 0], [0, 0, 0], [1, 1, 1], [2, 0, 1]]}
  reason: process 2 has no view

- name: a step to no process
  task: consensus
  claim: *claim
  proof: {<<: *proof, steps: [[0, 0, -1], [0, 0, 0], [1, 1, 1], [2, 0, 1]]}
  reason: process -1 has no view

- name: a crashed process that must decide
  task: consensus
  claim: {<<: *claim, rounds: 1}
  lie: true
  proof: {<<: *proof, schedules: [[[0], []]], executions: [[0, 0], [1, 0]], steps: [[0, 1, 1], [1, 1, 1]]}
  reason: process 1 has no view
