maemi: 1
about: two warbling voices a fifth apart
model: songbird
richness: 0.2
gesture: warble
time: 0.16
side2: 0.8
interval: 7
level: 1.5
