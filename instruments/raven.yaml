maemi: 1
about: a hoarse caw
model: raven
gesture: caw
rough: 0.4
pressure: 500
level: 3.5
