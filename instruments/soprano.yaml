maemi: 1
about: a sustained cicada for melody, best from E4 to E5
model: cicada
