name: long-race
title: The modern preset against Kissat 4.0.4, with 300 s
description: The instances of competition.yaml that neither solved in 60 s. Run it on an idle machine.
instances:
  - family: competition
    benchmarks: [
      competition/Cake*, competition/DLTM*, competition/Karatsuba7654321x1234567*, competition/SCPC-500-11*,
      competition/aaai10*, competition/gto_p60c241*, competition/sp4*, competition/stb*, competition/udiv35prop*,
      competition/x9-10051*]
  - {generator: miter, bits: 48, fault: true, family: generated}
solvers:
  kissat404: {solver: kissat404}
  modern: {preset: modern}
first_seed: 1
limits: {time: 300s}
