title: The ensemble's restart schedules, run for real
paper: "Ó Nualláin, de Rijke and van Benthem, Ensemble-Based Prediction of SAT Search Behaviour"
description: >-
  Criterion 2's schedule for each of two cells of the map, on unseen instances, against no restarts
  and Luby. Each schedule is judged on its own cell. pilot-best was the best reading of both
  tables in the reference run of ensemble-readings: the map's best cutoff, and then a thousand times it.
needs: [ensemble-map]
solvers:
  no restarts: &dpll {solver: lookahead, branching: cheap, polarity: random}
  Luby: {<<: *dpll, restart: luby, cutoff: 16}
  schedule for 3.5:
    <<: *dpll
    restart: schedule
    restart_schedule: {advice: ensemble-map, take: restart_schedule, where: {family: map, variables: 100, ratio: 3.5}}
  schedule for 4:
    <<: *dpll
    restart: schedule
    restart_schedule: {advice: ensemble-map, take: restart_schedule, where: {family: map, variables: 100, ratio: 4}}
  pilot-best for 3.5:
    <<: &once {<<: *dpll, grow_after: 0, restart_growth: 1000}
    cutoff: {advice: ensemble-map, take: optimal_cutoff, where: {family: map, variables: 100, ratio: 3.5}}
  pilot-best for 4:
    <<: *once
    cutoff: {advice: ensemble-map, take: optimal_cutoff, where: {family: map, variables: 100, ratio: 4}}
baseline: no restarts
first_seed: 1
limits: {time: 1min}
scales:
  quick:
    instances: [{generator: ksat, variables: 100, ratio: [3.5, 4], count: 60, first_seed: 200000}]
  standard:
    instances: [{generator: ksat, variables: 100, ratio: [3.5, 4], count: 500, first_seed: 200000}]
  paper:
    instances: [{generator: ksat, variables: 100, ratio: [3.5, 4], count: 10000, first_seed: 200000}]
    seeds: 5
figures:
  - {name: schedules, kind: relative-table, cost: conflicts, by: [ratio], statistics: [mean-speed], ratios: [propagations, cpu_seconds], caption: "Speed in backtracks relative to no restarts. Backtracks leave out the descent after each restart; the two ratios include it."}
  - {name: survival, kind: survival, cost: conflicts, panels: [ratio], where: {label: [no restarts, Luby, schedule for 3.5, schedule for 4]}}
claims:
  - id: schedule-beats-none
    claim: At ratio 3.5, the derived schedule needs fewer backtracks than no restarts.
    cost: conflicts
    where: {ratio: 3.5}
    runs: {label: schedule for 3.5}
    above: 1
    paper_note: proposed, not tested
  - id: schedule-saves-time
    claim: At ratio 3.5, the derived schedule takes less time than no restarts.
    where: {ratio: 3.5}
    runs: {label: schedule for 3.5}
    above: 1
    paper_note: proposed, not tested
  - id: schedule-saves-time-best-reading
    claim: Under the reading that did best in the pilot, restarts save time at ratio 3.5.
    where: {ratio: 3.5}
    runs: {label: pilot-best for 3.5}
    above: 1
    paper_note: proposed, not tested
  - id: schedule-beats-none-near-transition
    claim: At ratio 4, near the transition, the derived schedule beats no restarts.
    cost: conflicts
    where: {ratio: 4}
    runs: {label: schedule for 4}
    above: 1
    paper_note: proposed, not tested
  - id: schedule-near-transition-best-reading
    claim: Under the reading that did best in the pilot, restarts save backtracks at ratio 4.
    cost: conflicts
    where: {ratio: 4}
    runs: {label: pilot-best for 4}
    above: 1
    paper_note: proposed, not tested
  - id: schedule-beats-luby
    claim: At ratio 4, the derived schedule beats Luby restarts.
    cost: conflicts
    where: {ratio: 4}
    runs: {label: schedule for 4}
    against: {label: Luby}
    above: 1
    paper_note: proposed, not tested
