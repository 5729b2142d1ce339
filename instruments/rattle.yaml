maemi: 1
about: a dry, fast rattle
model: raven
gesture: trill
time: 0.05
level: 3
