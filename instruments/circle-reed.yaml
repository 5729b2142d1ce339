maemi: 1
about: the circle map as a reed
model: waveguide
map: circle
chaos: 0.5
