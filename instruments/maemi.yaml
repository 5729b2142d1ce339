maemi: 1
about: the natural call, whose syllables close by themselves
model: cicada
hold: off
