maemi: 1
about: a whistle with an undertone
model: chua
chaos: 0.3
level: 0.5
