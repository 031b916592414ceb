# The views are p0:a, p1:a, p0:b and p1:b, in that order.

- name: a clause that the task does not give
  task: edge
  claim: &claim {verdict: unsolvable, model: synchronous, processes: 2, faults: 1, lifted: true, rounds: 0}
  lie: true
  proof: &proof
    kind: round-clauses
    inputs: [["p0:a", "p1:a"], ["p0:b", "p1:b"], ["p0:a", "p1:b"]]
    executions: [[0], [1], [2]]
    faces: [[0, 0], [1, 1], [2, 0, 1]]
    facts: [view 0 decides "a", view 0 decides "b", view 3 decides "a", view 3 decides "b"]
    clauses: [[1, 2], [3, 4], [-2], [-3], [-1, -4]]
    steps: [{hints: [3, 4, 1, 2, 5]}]
  reason: does not state 1 of the clauses

- name: a clause from a simplex that is not listed
  task: consensus
  claim: *claim
  proof: {<<: *proof, faces: [[0, 0], [1, 1]]}
  reason: does not state 1 of the clauses

- name: executions that are too short
  task: consensus
  claim: {<<: *claim, rounds: 1}
  lie: true
  proof: *proof
  reason: a schedule for each

- name: a crashed process that must decide
  task: void
  claim: {<<: *claim, rounds: 1}
  proof:
    kind: round-clauses
    inputs: [["p0:a", "p1:a"]]
    schedules: [[[0], []]]
    executions: [[0, 0]]
    faces: [[0, 1]]
    facts: [view -1 decides "a"]
    clauses: [[1], [-1]]
    steps: [{hints: [1, 2]}]
  reason: process 1 has no view

- name: a simplex of no execution
  task: consensus
  claim: *claim
  proof: {<<: *proof, faces: [[0, 0], [1, 1], [2, 0, 1], []]}
  reason: not a simplex
