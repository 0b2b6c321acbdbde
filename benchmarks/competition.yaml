name: competition
title: The modern preset against Kissat 4.0.4
description: >-
  The 68 competition files, by the year of their competition, the 18 application files, and four
  generated circuits. Run it on an idle machine.
instances:
  - family: since 2018
    benchmarks: [
      competition/170223547*, competition/6s166*, competition/CNFPlus*, competition/CNP*, competition/Cake*,
      competition/DLTM*, competition/FileObject*, competition/Karatsuba7654321x1234567*, competition/SCPC*,
      competition/WCNFPlus*, competition/WS_300*, competition/aaai10*, competition/battleship-14*,
      competition/battleship-16*, competition/clique*, competition/cms*, competition/dist5*, competition/e_rphp065*,
      competition/frb35*, competition/fsf*, competition/full*, competition/gto*, competition/mchess16*,
      competition/mp1*, competition/mrpp*, competition/os_fwalk*, competition/php*, competition/sp4*, competition/stb*,
      competition/udiv35prop*, competition/uniqinv20prop*, competition/urquhart3*, competition/vmpc*,
      competition/x9-10051*]
  - family: older or undated
    benchmarks: [
      competition/2000009987nw*, competition/6s10*, competition/7999999957fw*, competition/7999999957nw*,
      competition/Urquhart*, competition/avg*, competition/bart30*, competition/battleship-10*,
      competition/battleship-7*, competition/ca128*, competition/clus*, competition/dlx2*, competition/f600*,
      competition/genurq25Sat*, competition/gus*, competition/hanoi4*, competition/manthey*, competition/mutcb12*,
      competition/mutcb13*, competition/mutcb16*, competition/qpr*, competition/too*, competition/urqh2x4*]
  - {benchmarks: applications/*}
  - {generator: miter, bits: 8, family: generated}
  - {generator: miter, bits: 48, fault: true, family: generated}
  - {generator: pipeline, stages: 12, address_bits: 5, bits: 4, family: generated}
  - {generator: pipeline, stages: 8, address_bits: 6, bits: 32, bug: true, family: generated}
solvers:
  kissat404: {solver: kissat404}
  modern: {preset: modern}
first_seed: 1
limits: {time: 60s}
