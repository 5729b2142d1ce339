maemi: 1
about: a short, harsh caw from both sides
model: raven
gesture: caw
time: 0.2
size: 0.75
rough: 0.7
sides: 2
tone: 7000
level: 4.5
