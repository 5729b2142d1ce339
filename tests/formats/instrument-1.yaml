maemi: 1
about: a small bird
model: songbird
richness: 0.15
gesture: trill
level: -2
modulators:
  drift: {shape: chua, rate: 1}
routes:
  - {source: drift, target: richness, low: 0, high: 0.2}
