- name: a file that is not JSON
  task: consensus
  claim: {verdict: unsolvable, model: shared-memory, processes: 2, faults: 1}
  proof: {kind: components, simplices: [[a, b]]}
  edit: ['"format":1', '"format":1,']
  reason: at byte

- name: a later format
  task: consensus
  claim: {verdict: unsolvable, model: shared-memory, processes: 2, faults: 1}
  proof: {kind: components, simplices: [[a, b]]}
  edit: ['"format":1', '"format":2']
  reason: has format 2

- name: a key that is given twice
  task: consensus
  claim: {verdict: unsolvable, model: shared-memory, processes: 2, faults: 1}
  proof: {kind: components, simplices: [[a, b]]}
  edit: ['"format":1', '"format":1,"verdict":"solvable"']
  reason: given twice

- name: a missing key
  task: consensus
  claim: {verdict: unsolvable, model: shared-memory, processes: 2, faults: 1}
  proof: {kind: components, simplices: [[a, b]]}
  edit: ['"faults":1,', '']
  reason: 'has no "faults"'

- name: a null that would be read as no faults
  task: constant
  claim: {verdict: solvable, model: shared-memory, processes: 2, faults: null}
  proof: {kind: no-communication, vertices: [a, b], image: [a, a]}
  reason: 'has no "faults"'

- name: a key of the proof that is given twice
  task: consensus
  claim: {verdict: unsolvable, model: shared-memory, processes: 2, faults: 1}
  proof: {kind: components, simplices: [[a, b]]}
  edit: ['"kind":', '"kind":"map","kind":']
  reason: is repeated

- name: a key in capitals
  task: consensus
  claim: {verdict: unsolvable, model: shared-memory, processes: 2, faults: 1}
  proof: {kind: components, simplices: [[a, b]]}
  edit: ['"kind":', '"Kind":']
  reason: lower-case

- name: a key with a letter that folds to s
  task: consensus
  claim: {verdict: unsolvable, model: shared-memory, processes: 2, faults: 1}
  proof: {kind: components, simplices: [[a, b]]}
  edit: ['"simplices":', '"ſimplices":']
  reason: lower-case

- name: an unknown key in the proof
  task: consensus
  claim: {verdict: unsolvable, model: shared-memory, processes: 2, faults: 1}
  proof: {kind: components, simplices: [[a, b]]}
  edit: ['"kind":', '"hint":1,"kind":']
  reason: unknown field

- name: a value of the wrong type
  task: consensus
  claim: {verdict: unsolvable, model: shared-memory, processes: 2, faults: 1}
  proof: {kind: loops, simplices: [[a, b]]}
  edit: ['"kind":', '"degree":"two","kind":']
  reason: cannot be a string

- name: an unknown model
  task: consensus
  claim: {verdict: unsolvable, model: partially-synchronous, processes: 2, faults: 1}
  proof: {kind: components, simplices: [[a, b]]}
  reason: unknown model

- name: no processes
  task: constant
  claim: {verdict: solvable, model: shared-memory, processes: 0, faults: 0}
  proof: {kind: no-communication, vertices: [a, b], image: [a, a]}
  reason: processes must be from 1

- name: too many processes
  task: consensus
  claim: {verdict: unsolvable, model: shared-memory, processes: 1000001, faults: 1}
  proof: {kind: components, simplices: [[a, b]]}
  reason: processes must be from 1

- name: fewer than no faults, so that the skeleton is empty
  task: void
  claim: {verdict: solvable, model: shared-memory, processes: 1, faults: -1}
  proof: {kind: carrier-lemma}
  reason: faults must be 0 or more

- name: as many faults as processes, so that one process needs an edge
  task: consensus
  claim: {verdict: unsolvable, model: shared-memory, processes: 1, faults: 1}
  proof: {kind: components, simplices: [[a, b]]}
  reason: must be fewer

- name: a verdict that needs no proof
  task: consensus
  claim: {verdict: unknown, model: shared-memory, processes: 2, faults: 1}
  proof: {kind: components, simplices: [[a, b]]}
  reason: does not show a task unknown

- name: a flag of the wrong type
  task: consensus
  claim: {verdict: unsolvable, model: shared-memory, processes: 2, faults: 1, lifted: "no"}
  proof: {kind: components, simplices: [[a, b]]}
  reason: cannot be a string

- name: a kind that is not text
  task: consensus
  claim: {verdict: unsolvable, model: shared-memory, processes: 2, faults: 1}
  proof: {kind: 5}
  reason: cannot be a number

- name: an unknown kind
  task: consensus
  claim: {verdict: unsolvable, model: shared-memory, processes: 2, faults: 1}
  proof: {kind: authority}
  reason: knows no proof of kind

- name: an unknown key in a proof within the proof
  task: constant
  claim: {verdict: solvable, model: byzantine, processes: 4, faults: 1}
  proof: {kind: safe-areas, extension: {kind: carrier-lemma, hint: 1}}
  reason: within the proof
