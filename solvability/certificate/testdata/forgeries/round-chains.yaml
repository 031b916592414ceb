# Two processes cannot agree with no round: the path p0:a, p1:b joins a point that decides a to one that decides b.

- name: a chain that does not join its ends
  task: consensus
  claim: {verdict: unsolvable, model: synchronous, processes: 2, faults: 1, lifted: true, rounds: 1}
  lie: true
  proof:
    kind: round-chains
    inputs: &inputs [["p0:a", "p1:a"], ["p0:b", "p1:b"], ["p0:a", "p1:b"]]
    schedules: [[[0, 1], [0, 1]]]
    executions: [[0, 0], [1, 0], [2, 0]]
    fillings: &fillings [&u {at: [u], chain: [[0, 0]]}, &v {at: [v], chain: [[1, 1]]}, &uv {at: [u, v], chain: [[2, 0, 1]]}]
    cochains: &cochains [{at: [u, v], terms: [{simplex: [a], value: 1}]}]
  reason: is not the sum of the chains at its faces

- name: a vertex with no point
  task: edge
  claim: &claim {verdict: unsolvable, model: synchronous, processes: 2, faults: 1, lifted: true, rounds: 0}
  lie: true
  proof: &proof
    kind: round-chains
    inputs: *inputs
    executions: [[0], [1], [2]]
    fillings: [{at: [u], chain: [[0, 0], [0, 1]]}, {at: [v], chain: []}, {at: [u, v], chain: [[0, 0, 1]]}]
    cochains: *cochains
  reason: chain at {u} is not the sum

- name: outputs that are joined
  task: edge
  claim: *claim
  lie: true
  proof: {<<: *proof, fillings: *fillings}
  reason: do not cancel

- name: a simplex of another dimension
  task: consensus
  claim: *claim
  proof: {<<: *proof, fillings: [*u, *v, {at: [u, v], chain: [[2, 0, 1], [0, 0], [0, 0]]}]}
  reason: not a simplex of dimension 1

- name: a simplex with no view
  task: consensus
  claim: *claim
  proof: {<<: *proof, fillings: [{at: [u], chain: [[0, 2]]}, *v, *uv]}
  reason: process 2 has no view

- name: a label twice
  task: consensus
  claim: *claim
  proof: {<<: *proof, fillings: [*u, *v, *uv, {at: [u, u], chain: []}]}
  reason: appears twice

- name: a chain at nothing
  task: consensus
  claim: *claim
  proof: {<<: *proof, fillings: [{at: [], chain: []}, *u, *v, *uv]}
  reason: does not exist

- name: executions that are too short
  task: consensus
  claim: {<<: *claim, rounds: 1}
  lie: true
  proof: {<<: *proof, fillings: *fillings}
  reason: a schedule for each
