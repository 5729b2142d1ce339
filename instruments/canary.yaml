maemi: 1
about: a fast, pure trill
model: songbird
richness: 0.15
gesture: trill
time: 0.06
level: 4.5
