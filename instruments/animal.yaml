maemi: 1
about: a hollow, reedy tone
model: animal
