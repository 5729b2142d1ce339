maemi: 1
about: noise and rumble around the note
model: chua
chaos: 1
blend: 0.3
level: 5
