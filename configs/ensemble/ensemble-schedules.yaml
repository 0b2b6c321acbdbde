title: The ensemble's restart schedules, run for real
paper: "Ó Nualláin, de Rijke and van Benthem, Ensemble-Based Prediction of SAT Search Behaviour"
description: >-
  Criterion 1 restarts as soon as a new try looks cheaper than going on. Criterion 2 also updates its
  belief that the instance is satisfiable. Both take a restart to be free, and so restart almost at once.
  "Priced" charges 10 backtracks for the descent after it. Each is fitted to one cell of the map, and
  judged on unseen instances of that cell. After 20 restarts the cutoffs grow.
needs: [ensemble-map]
solvers:
  no restarts: &dpll {solver: lookahead, branching: cheap, polarity: random}
  Luby restarts: {<<: *dpll, restart: luby, cutoff: 16}
  criterion 2 for 3.5:
    <<: *dpll
    restart: schedule
    restart_schedule: &easy {advice: ensemble-map, take: restart_schedule, where: {family: map, variables: 100, ratio: 3.5}}
  criterion 1 for 3.5: {<<: *dpll, cutoff: {<<: *easy, take: first_restart}, grow_after: 20}
  priced criterion 2 for 3.5: {<<: *dpll, restart: schedule, restart_schedule: {<<: *easy, restart_cost: 10}}
  criterion 2 for 4:
    <<: *dpll
    restart: schedule
    restart_schedule: &hard {advice: ensemble-map, take: restart_schedule, where: {family: map, variables: 100, ratio: 4}}
  criterion 1 for 4: {<<: *dpll, cutoff: {<<: *hard, take: first_restart}, grow_after: 20}
  priced criterion 2 for 4: {<<: *dpll, restart: schedule, restart_schedule: {<<: *hard, restart_cost: 10}}
first_seed: 1
limits: {time: 1min}
scales:
  quick:
    instances: [{generator: ksat, variables: 100, ratio: [3.5, 4], count: 60, first_seed: 400000}]
  standard:
    instances: [{generator: ksat, variables: 100, ratio: [3.5, 4], count: 1000, first_seed: 500000}]
  paper:
    instances: [{generator: ksat, variables: 100, ratio: [3.5, 4], count: 10000, first_seed: 500000}]
    seeds: 5
figures:
  - name: schedules-3.5
    kind: relative-table
    cost: conflicts
    where: {ratio: 3.5, label: [Luby restarts, criterion 1 for 3.5, criterion 2 for 3.5, priced criterion 2 for 3.5]}
    statistics: [mean-speed]
    ratios: [propagations, cpu_seconds]
    caption: At 3.5 clauses a variable. Conflicts leave out the descent after each restart; the two ratios include it.
  - name: schedules-4
    kind: relative-table
    cost: conflicts
    where: {ratio: 4, label: [Luby restarts, criterion 1 for 4, criterion 2 for 4, priced criterion 2 for 4]}
    statistics: [mean-speed]
    ratios: [propagations, cpu_seconds]
    caption: At 4 clauses a variable. Conflicts leave out the descent after each restart; the two ratios include it.
  - {name: restarts, kind: measure, x: ratio, y: restarts, caption: How often each solver restarted.}
claims:
  - id: schedule-beats-none
    claim: At ratio 3.5, criterion 2's schedule meets fewer dead ends than no restarts.
    runs: {label: "criterion 2 for 3.5"}
    above: 1
    where: {ratio: 3.5}
    cost: conflicts
  - id: schedule-saves-time
    claim: At ratio 3.5, criterion 2's schedule takes less time than no restarts.
    runs: {label: "criterion 2 for 3.5"}
    above: 1
    where: {ratio: 3.5}
  - id: first-restart-beats-none
    claim: At ratio 3.5, criterion 1's cutoff meets fewer dead ends than no restarts.
    runs: {label: "criterion 1 for 3.5"}
    above: 1
    where: {ratio: 3.5}
    cost: conflicts
  - id: priced-schedule-saves-time
    claim: At ratio 3.5, the schedule saves time if it allows for a restart's cost.
    runs: {label: "priced criterion 2 for 3.5"}
    above: 1
    where: {ratio: 3.5}
  - id: schedule-beats-none-near-transition
    claim: At ratio 4, near the transition, criterion 2's schedule meets fewer dead ends than no restarts.
    runs: {label: "criterion 2 for 4"}
    above: 1
    where: {ratio: 4}
    cost: conflicts
  - id: first-restart-near-transition
    claim: At ratio 4, criterion 1's cutoff meets fewer dead ends than no restarts.
    runs: {label: "criterion 1 for 4"}
    above: 1
    where: {ratio: 4}
    cost: conflicts
  - id: schedule-beats-luby
    claim: At ratio 4, criterion 2's schedule meets fewer dead ends than Luby restarts.
    runs: {label: "criterion 2 for 4"}
    against: {label: "Luby restarts"}
    above: 1
    where: {ratio: 4}
    cost: conflicts
