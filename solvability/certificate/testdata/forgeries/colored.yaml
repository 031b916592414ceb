- name: a decision map under another name
  task: pair
  claim: {verdict: solvable, model: shared-memory, processes: 2, faults: 1}
  proof: {kind: map, vertices: ["p0:a", "p1:a"], image: [a, a]}
  reason: does not show a colored task

- name: snapshots with messages
  task: renaming
  claim: {verdict: solvable, model: message-passing, processes: 2, faults: 1}
  proof: {kind: decision-map, vertices: ["p0:a", "p1:a"], protocol: immediate, levels: [[[0, 1], [1, 0], [1], [0]]], image: [w, v, u, u]}
  reason: not those of the model message-passing

- name: Algorithm 1 with no reliable broadcast
  task: pair
  claim: {verdict: solvable, model: byzantine, processes: 2, faults: 1}
  proof: {kind: decision-map, vertices: ["p0:a", "p1:a"], protocol: async, levels: [[[0, 1], [1, 0], [1], [0]]], image: [a, a, a, a]}
  reason: Algorithm 1

- name: Algorithm 1 with P = 3t
  task: one
  claim: {verdict: solvable, model: byzantine, processes: 3, faults: 1, lifted: true}
  proof:
    kind: decision-map
    protocol: async
    vertices: ["p0:a", "p1:a", "p2:a"]
    levels: [[[0, 1], [0, 2], [0, 1, 2], [1, 0], [1, 2], [1, 0, 2], [2, 0], [2, 1], [2, 0, 1]]]
    image: [a, a, a, a, a, a, a, a, a]
  reason: Algorithm 1

- name: immediate snapshots that are not wait-free
  task: pair
  claim: {verdict: solvable, model: shared-memory, processes: 2, faults: 0}
  proof: {kind: decision-map, vertices: ["p0:a", "p1:a"], protocol: immediate, levels: [[[0, 1], [1, 0], [1], [0]]], image: [a, a, a, a]}
  reason: do not model

- name: synchronous rounds
  task: pair
  claim: {verdict: solvable, model: shared-memory, processes: 2, faults: 1}
  proof: {kind: decision-map, vertices: ["p0:a", "p1:a"], protocol: sync, levels: [[[0, 1], [1, 0], [1], [0]]], image: [a, a, a, a]}
  reason: not those of the model shared-memory

- name: a decision too few
  task: pair
  claim: {verdict: solvable, model: shared-memory, processes: 2, faults: 1}
  proof: {kind: decision-map, vertices: ["p0:a", "p1:a"], image: [a]}
  reason: 1 images for 2

- name: a decision that is no value, and so would be no decision
  task: consensus
  claim: {verdict: solvable, model: shared-memory, processes: 2, faults: 1, lifted: true}
  lie: true
  proof: {kind: decision-map, vertices: ["p0:a", "p1:a", "p0:b", "p1:b"], image: [z, z, z, z]}
  reason: not an output value

- name: an input with no decision
  task: pair
  claim: {verdict: solvable, model: shared-memory, processes: 2, faults: 1}
  proof: {kind: decision-map, vertices: ["p0:a"], image: [a]}
  reason: view of round 0

- name: a view with no decision
  task: pair
  claim: {verdict: solvable, model: shared-memory, processes: 2, faults: 1}
  proof: {kind: decision-map, vertices: ["p0:a", "p1:a"], protocol: async, levels: [[[0, 1], [1, 0], [1]]], image: [a, a, a]}
  reason: view of round 1

- name: decisions that are wrong together
  task: consensus
  claim: {verdict: solvable, model: shared-memory, processes: 2, faults: 1, lifted: true}
  lie: true
  proof: {kind: decision-map, vertices: ["p0:a", "p1:a", "p0:b", "p1:b"], image: [a, a, b, b]}
  reason: not allowed

- name: decisions that are right on facets only
  task: consensus
  claim: {verdict: solvable, model: shared-memory, processes: 2, faults: 1, lifted: true}
  lie: true
  proof: {kind: decision-map, vertices: ["p0:a", "p1:a", "p0:b", "p1:b"], image: [a, a, a, a]}
  reason: not allowed

- name: decisions that are wrong if two hear only themselves
  task: renaming
  claim: {verdict: solvable, model: message-passing, processes: 2, faults: 1}
  proof: {kind: decision-map, vertices: ["p0:a", "p1:a"], protocol: async, levels: [[[0, 1], [1, 0], [1], [0]]], image: [w, v, u, u]}
  reason: not allowed

- name: no output for two simplices
  task: void
  claim: {verdict: unsolvable, model: shared-memory, processes: 1, faults: 0, lifted: true}
  proof: {kind: no-output, simplices: [["p0:a"], ["p0:a"]]}
  reason: must list one simplex

- name: no output for a label with no process
  task: void
  claim: {verdict: unsolvable, model: shared-memory, processes: 1, faults: 0, lifted: true}
  proof: {kind: no-output, simplices: [["0:a"]]}
  reason: not a further process

- name: no output for a process that does not exist
  task: void
  claim: {verdict: unsolvable, model: shared-memory, processes: 1, faults: 0, lifted: true}
  proof: {kind: no-output, simplices: [["p1:a"]]}
  reason: not a further process

- name: no output for a process that is named twice
  task: void
  claim: {verdict: unsolvable, model: shared-memory, processes: 1, faults: 0, lifted: true}
  proof: {kind: no-output, simplices: [["p0:a", "p0:a"]]}
  reason: not a further process

- name: no output for an unknown value
  task: void
  claim: {verdict: unsolvable, model: shared-memory, processes: 1, faults: 0, lifted: true}
  proof: {kind: no-output, simplices: [["p0:z", "p0:a"]]}
  reason: not a further process

- name: no output for too few processes to have to decide
  task: {processes: 2, inputs: &all [["p0:a", "p1:a"]], outputs: *all, delta: [{input: ["p0:a", "p1:a"], allow: *all}]}
  claim: {verdict: unsolvable, model: shared-memory, processes: 2, faults: 0}
  lie: true
  proof: {kind: no-output, simplices: [["p0:a"]]}
  reason: not a canonical simplex

- name: no output for a simplex that is no input
  task: {inputs: [[a], [b]], outputs: [[a]], delta: [{input: [a], allow: [[a]]}, {input: [b], allow: [[a]]}]}
  claim: {verdict: unsolvable, model: shared-memory, processes: 2, faults: 0, lifted: true}
  lie: true
  proof: {kind: no-output, simplices: [["p0:a", "p1:b"]]}
  reason: not a canonical simplex

- name: no output where there is one
  task: pair
  claim: {verdict: unsolvable, model: shared-memory, processes: 2, faults: 1}
  lie: true
  proof: {kind: no-output, simplices: [["p0:a"]]}
  reason: does allow

- name: no output in the dual, when processes only crash
  task: circle
  claim: {verdict: unsolvable, model: shared-memory, processes: 4, faults: 1, lifted: true}
  lie: true
  proof: {kind: no-output, simplices: [["p0:a", "p1:b", "p2:c"]]}
  reason: does allow

- name: an obstruction on simplices that are no chain
  task: renaming
  claim: {verdict: unsolvable, model: shared-memory, processes: 2, faults: 1}
  lie: true
  proof: {kind: components, simplices: [["p0:a", "p1:a"]]}
  reason: does not exist

# p0 decides b on hearing everyone. That is right under crashes, but p3 may be a liar.
- name: a protocol for crashes, and not for the dual
  task:
    processes: 4
    inputs: [["p0:a", "p1:a", "p2:a", "p3:a"]]
    outputs: [["p0:a", "p1:a", "p2:a", "p3:a"], ["p0:b", "p1:a", "p2:a", "p3:a"]]
    default: any
    delta: [{input: ["p0:a", "p1:a", "p2:a"], allow: [["p0:a", "p1:a", "p2:a"]]}]
  claim: {verdict: solvable, model: byzantine, processes: 4, faults: 1}
  proof:
    kind: decision-map
    protocol: async
    vertices: ["p0:a", "p1:a", "p2:a", "p3:a"]
    levels:
      - [[0, 1, 2, 3], [0, 1, 2], [0, 1, 3], [0, 2, 3], [1, 0, 2, 3], [1, 0, 2], [1, 0, 3], [1, 2, 3],
        [2, 0, 1, 3], [2, 0, 1], [2, 0, 3], [2, 1, 3], [3, 0, 1, 2], [3, 0, 1], [3, 0, 2], [3, 1, 2]]
    image: [b, a, a, a, a, a, a, a, a, a, a, a, a, a, a, a]
  reason: not allowed
