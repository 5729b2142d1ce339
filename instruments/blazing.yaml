maemi: 1
about: a wide, clipped cicada at full cry
model: cicada
loudness: 1
body_q: 1
level: -2.5
