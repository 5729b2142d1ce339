maemi: 1
about: short syllables for rhythm
model: cicada
hold: off
speed: 4
closure: 40
release: 0.02
level: 2.5
