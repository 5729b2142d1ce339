maemi: 1
about: Fletcher's raven, untuned
model: raven
mode: raw
pressure: 300
level: -8.5
