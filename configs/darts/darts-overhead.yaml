title: Why would darts be slow on gus-md5-04?
paper: "Dickerson and Sandholm, Throwing Darts"
description: >-
  The paper's loss shrinks on the harder files of this family, as a fixed cost of throwing would. So these
  are the readings that make a dart dearer. The shuffled pair tests whether our one baseline run is unlucky.
solvers:
  no darts: &plain {subsume: true, eliminate: true}
  2500 fully minimised: {<<: *plain, darts: 2500, dart_minimal: true}
  2500 that keep the whole path: {<<: *plain, darts: 2500, dart_clause: path}
  2500 before preprocessing: {<<: *plain, darts: 2500, darts_first: true}
  shuffled: {<<: *plain, shuffle: true}
  shuffled with 2500 darts: {<<: *plain, shuffle: true, darts: 2500}
deterministic: [no darts]
shuffle: false
first_seed: 100
scales:
  quick:
    instances: [{generator: miter, bits: 5}]
    seeds: 6
    limits: {time: 2s}
  standard:
    instances: [{benchmarks: darts/gus-md5-04*}]
    seeds: 15
    limits: {time: 1min}
  paper:
    instances: [{benchmarks: darts/gus-md5-04*}]
    seeds: 100
    limits: {time: 1h}
figures:
  - {name: overhead, kind: relative-table, statistics: [mean-speed], ratios: [conflicts], caption: "Each against the baseline of the stated claim, where the paper has 0.09."}
claims:
  - id: darts-md5-minimal
    claim: On gus-md5-04, 2,500 fully minimised darts are slower than none.
    explains: darts-md5
    runs: {label: 2500 fully minimised}
    below: 1
  - id: darts-md5-first
    claim: On gus-md5-04, 2,500 darts thrown before preprocessing are slower than none.
    explains: darts-md5
    runs: {label: 2500 before preprocessing}
    below: 1
  - id: darts-md5-shuffled
    claim: On shuffles of gus-md5-04, 2,500 darts are slower than none.
    explains: darts-md5
    runs: {label: shuffled with 2500 darts}
    against: {label: shuffled}
    below: 1
