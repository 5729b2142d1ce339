maemi: 1
about: both tymbals, for less buzz and a clearer note
model: cicada
pair: 0.8
