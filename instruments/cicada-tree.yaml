maemi: 1
about: a tree full of cicadas
model: cicada
jitter: 30
pair: 0.4
speed: 0.6
release: 0.6
unison: 8
unison_detune: 35
unison_spread: 1
