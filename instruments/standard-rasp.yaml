maemi: 1
about: the standard map as a rasp
model: waveguide
map: standard
chaos: 1
