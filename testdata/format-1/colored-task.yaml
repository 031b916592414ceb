name: "adaptive renaming into 3 names"
processes: 2
inputs: [["p0:0", "p1:0"]]
outputs:
  - ["p0:1", "p1:2"]
  - ["p0:1", "p1:3"]
  - ["p1:1", "p0:2"]
  - ["p1:1", "p0:3"]
  - ["p1:2", "p0:3"]
  - ["p1:3", "p0:2"]
delta: [
  {input: ["p0:0"], allow: [["p0:1"]]},
  {input: ["p1:0"], allow: [["p1:1"]]},
  {input: ["p0:0", "p1:0"], allow: [["p0:1", "p1:2"], ["p0:1", "p1:3"], ["p1:1", "p0:2"], ["p1:3", "p0:2"], ["p1:1", "p0:3"], ["p1:2", "p0:3"]]},
  ]
