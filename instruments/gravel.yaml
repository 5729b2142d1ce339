maemi: 1
about: the Animal driven into chaos
model: animal
gain: 1
level: -2
