maemi: 1
about: a breathy note in wind
model: lorenz
