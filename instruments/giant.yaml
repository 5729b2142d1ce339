maemi: 1
about: a bird three times the size
model: raven
size: 3
tone: 1500
pressure: 600
level: 1.5
