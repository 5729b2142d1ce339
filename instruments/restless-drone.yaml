maemi: 1
about: a drone on the edge of chaos
model: drone
kappa: 1
