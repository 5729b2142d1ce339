maemi: 1
about: a bright, square reed
model: animal
ratio: 1.04
gain: 0.87
cutoff: 20
