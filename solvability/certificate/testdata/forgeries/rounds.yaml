# What a claim about rounds may say, and the executions that a proof may list.

- name: rounds with a liar
  task: consensus
  claim: {verdict: unsolvable, model: byzantine, processes: 4, faults: 1, rounds: 1}
  proof: &apart {kind: components, simplices: [[a, b]]}
  reason: not counted under Byzantine

- name: an asynchronous obstruction in synchronous rounds
  task: consensus
  claim: {verdict: unsolvable, model: synchronous, processes: 2, faults: 1}
  lie: true
  proof: *apart
  reason: does not count rounds

- name: a protocol of no known length
  task: path
  claim: {verdict: solvable, model: shared-memory, processes: 2, faults: 1, rounds: 0}
  lie: true
  proof: {kind: map, subdivisions: 1, vertices: [a, b], levels: [[[0], [1], [0, 1]]], image: [a, b, m]}
  reason: does not count rounds

- name: a map that is a round too long
  task: renaming
  claim: {verdict: solvable, model: shared-memory, processes: 2, faults: 1, rounds: 0}
  lie: true
  proof: {kind: decision-map, vertices: ["p0:a", "p1:a"], protocol: immediate, levels: [[[0, 1], [1, 0], [1], [0]]], image: [w, v, u, u]}
  reason: takes 1 rounds, not 0

- name: a map for other rounds than the graphs
  task: pair
  claim: {verdict: solvable, model: graphs, processes: 2, faults: 0, graphs: [[[0, 1], [1, 0]]]}
  proof: {kind: decision-map, vertices: ["p0:a", "p1:a"], protocol: async, levels: [[[0, 1], [1, 0]]], image: [a, a]}
  reason: not those of the model graphs

- name: a map that forgets a crash
  task: pair
  claim: {verdict: solvable, model: synchronous, processes: 2, faults: 1}
  proof: {kind: decision-map, vertices: ["p0:a", "p1:a"], protocol: sync, levels: [[[0, 1], [1, 0], [1]]], image: [a, a, a]}
  reason: misses a view of round 1

- name: a map that forgets a graph
  task: pair
  claim: {verdict: solvable, model: graphs, processes: 2, faults: 0, graphs: [[[0, 1]], [[1, 0]]]}
  proof: {kind: decision-map, vertices: ["p0:a", "p1:a"], protocol: listed, levels: [[[0], [1, 0]]], image: [a, a]}
  reason: misses a view of round 1

- name: fewer than no rounds
  task: consensus
  claim: {verdict: unsolvable, model: shared-memory, processes: 2, faults: 1, rounds: -1}
  proof: *apart
  reason: 0 or more

- name: null rounds
  task: consensus
  claim: {verdict: unsolvable, model: shared-memory, processes: 2, faults: 1, rounds: null}
  proof: *apart
  reason: 0 or more

- name: a bound as a plain verdict
  task: consensus
  claim: {verdict: unsolvable, model: synchronous, processes: 2, faults: 1, lifted: true}
  lie: true
  proof: &no-rounds
    kind: round-components
    inputs: &inputs [["p0:a", "p1:a"], ["p0:b", "p1:b"], ["p0:a", "p1:b"]]
    executions: [[0], [1], [2]]
    steps: &steps [[0, 0, 0], [1, 1, 1], [2, 0, 1]]
  reason: the claim has none

- name: a bound for one round more
  task: consensus
  claim: &one-round {verdict: unsolvable, model: synchronous, processes: 2, faults: 1, lifted: true, rounds: 1}
  lie: true
  proof: *no-rounds
  reason: a schedule for each of 1 round

- name: an execution from no input
  task: consensus
  claim: &at-once {verdict: unsolvable, model: synchronous, processes: 2, faults: 1, lifted: true, rounds: 0}
  proof: {<<: *no-rounds, executions: [[0], [1], [2], [-1]]}
  reason: needs an input

- name: an input that is no label
  task: consensus
  claim: *at-once
  proof: {<<: *no-rounds, inputs: [["p0:a", "p1:a"], ["p0:b", "p1:b"], ["p0:a", "p1:b"], ["p0:c"]]}
  reason: not a further process

- name: inputs that cannot occur together
  task: apart
  claim: *at-once
  lie: true
  proof: *no-rounds
  reason: not a canonical input

- name: a synchronous process held to its own input
  task: {processes: 2, inputs: [["p0:a", "p1:a"]], outputs: [["p0:a", "p1:a"]], default: any, delta: [{input: ["p0:a"], allow: []}]}
  claim: {verdict: unsolvable, model: synchronous, processes: 2, faults: 1, rounds: 0}
  lie: true
  proof: {kind: round-components, inputs: [["p0:a"]], executions: [[0]], steps: [[0, 0, 0]]}
  reason: not a canonical input

- name: lost messages in synchronous rounds
  task: consensus
  claim: *one-round
  lie: true
  proof: &deaf {kind: round-components, inputs: *inputs, schedules: [[[0], [1]]], executions: [[0, 0], [1, 0], [2, 0]], steps: *steps}
  reason: cannot go as

- name: a schedule that is not listed
  task: consensus
  claim: &in-silence {verdict: unsolvable, model: graphs, processes: 2, faults: 0, lifted: true, rounds: 1, graphs: [[]]}
  proof: {<<: *deaf, executions: [[0, 0], [1, 0], [2, 1]]}
  reason: not listed

- name: a schedule with a stranger
  task: consensus
  claim: *in-silence
  proof: {<<: *deaf, schedules: [[[0, 64], [1]]]}
  reason: names process 64

- name: one crash too many
  task: consensus
  claim: {verdict: unsolvable, model: synchronous, processes: 3, faults: 1, lifted: true, rounds: 2}
  lie: true
  proof: {kind: round-components, inputs: [["p0:a", "p1:a", "p2:a"]], schedules: [[[0, 1], [0, 1], []], [[0], [], []]], executions: [[0, 0, 1]], steps: [[0, 0, 0]]}
  reason: a round that [0 1] start cannot go as

- name: a view that has heard of more than its input simplex
  task: path
  claim: {verdict: unsolvable, model: shared-memory, processes: 2, faults: 1, lifted: true, rounds: 1}
  lie: true
  proof: {kind: round-components, inputs: [["p0:a"]], schedules: [[[0, 1], [1]]], executions: [[0, 0]], steps: [[0, 0, 0]]}
  reason: process 0 has no view

- name: a repeated round that the graphs do not have
  task: consensus
  claim: {verdict: unsolvable, model: graphs, processes: 2, faults: 0, lifted: true, graphs: [[[0, 1]]]}
  lie: true
  proof: &repeated {<<: *deaf, repeated: [[0], [1]]}
  reason: cannot go as

- name: a repeated round with no closure
  task: consensus
  claim: {verdict: unsolvable, model: graphs, processes: 3, faults: 0, lifted: true, graphs: [[[0, 1], [1, 2]]]}
  lie: true
  proof:
    kind: round-components
    repeated: &line [[0], [0, 1], [1, 2]]
    inputs: [["p0:a", "p1:a", "p2:a"], ["p0:b", "p1:b", "p2:b"], ["p0:a", "p1:b", "p2:b"]]
    schedules: [*line]
    executions: [[0, 0], [1, 0], [2, 0]]
    steps: [[0, 0, 0], [1, 2, 2], [2, 0, 2]]
  reason: cannot go as

- name: a round that comes only once
  task: void
  claim: {verdict: unsolvable, model: synchronous, processes: 2, faults: 1, lifted: true}
  proof: {kind: round-components, repeated: [[0, 1], []], inputs: [["p0:a", "p1:a"]], schedules: [[[0, 1], []]], executions: [[0, 0]], steps: [[0, 0, 0]]}
  reason: a round that [0] start cannot go as

- name: a round that cannot come first
  task: void
  claim:
    <<: &custom {verdict: unsolvable, model: custom, processes: 2, faults: 0, lifted: true}
    schedules: [&together {alive: [0, 1], heard: [[0, 1], [0, 1]]}, {alive: [0], heard: [[0], []]}]
  proof: {kind: round-components, repeated: [[0], []], inputs: [["p0:a", "p1:a"]], schedules: [[[0], []]], executions: [[0, 0]], steps: [[0, 0, 0]]}
  reason: a round that [0 1] start cannot go as

- name: a repeated round among asynchronous processes
  task: consensus
  claim: {verdict: unsolvable, model: message-passing, processes: 2, faults: 1, lifted: true}
  proof: *repeated
  reason: only protocols that run in lockstep

- name: a crash among graphs
  task: consensus
  claim: {<<: *in-silence, faults: 1}
  proof: *deaf
  reason: faults must be 0

- name: graphs in another model
  task: consensus
  claim: {<<: *at-once, graphs: [[]]}
  proof: *no-rounds
  reason: and no other

- name: schedules in another model
  task: consensus
  claim: {<<: *at-once, schedules: [*together]}
  proof: *no-rounds
  reason: and no other

- name: no graphs
  task: consensus
  claim: {<<: *in-silence, graphs: []}
  proof: *deaf
  reason: at least one graph

- name: graphs that are no list
  task: consensus
  claim: {<<: *in-silence, graphs: {}}
  proof: *deaf
  reason: cannot be a object

- name: an edge with a third end
  task: consensus
  claim: {<<: *in-silence, graphs: [[], [[0, 1, 1]]]}
  proof: *deaf
  reason: must be a pair

- name: an edge to a stranger
  task: consensus
  claim: {<<: *in-silence, graphs: [[], [[0, 2]]]}
  proof: *deaf
  reason: there is no process 2

- name: a rule that comes to a halt
  task: consensus
  claim: {<<: *custom, rounds: 0, schedules: [{alive: [0, 1], heard: [[0], []]}]}
  proof: *no-rounds
  reason: no schedule for a round that the processes [0] start

- name: a process that does not hear itself
  task: consensus
  claim: {<<: *custom, rounds: 0, schedules: [*together, {alive: [0, 1], heard: [[0], [0]]}, {alive: [0], heard: [[0], []]}]}
  proof: *no-rounds
  reason: must include itself

- name: a process that hears the dead
  task: consensus
  claim: {<<: *custom, rounds: 0, schedules: [*together, {alive: [0], heard: [[0, 1], []]}]}
  proof: *no-rounds
  reason: only [0] are alive

- name: a schedule that is too short
  task: consensus
  claim: {<<: *custom, rounds: 0, schedules: [*together, {alive: [0], heard: [[0]]}]}
  proof: *no-rounds
  reason: 1 entries for 2

- name: a schedule that none survives
  task: consensus
  claim: {<<: *custom, rounds: 0, schedules: [*together, {alive: [], heard: [[], []]}]}
  proof: *no-rounds
  reason: no process finishes

- name: a schedule with no start
  task: consensus
  claim: {<<: *custom, rounds: 0, schedules: [*together, {heard: [[0], [1]]}]}
  proof: *no-rounds
  reason: needs "alive" and "heard"
