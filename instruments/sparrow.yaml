maemi: 1
about: a short falling chirp
model: songbird
richness: 0.3
gesture: chirp
time: 0.09
level: 9
