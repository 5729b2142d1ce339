maemi: 1
about: the Animal barely speaking, nearly a sine
model: animal
gain: 0.83
cutoff: 4
level: 5.5
