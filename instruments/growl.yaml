maemi: 1
about: the Animal with a sub-octave
model: animal
r: 4
level: -1
