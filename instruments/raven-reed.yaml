maemi: 1
about: a steady, mellow reed
model: raven
tone: 2000
attack: 0.02
level: 2
