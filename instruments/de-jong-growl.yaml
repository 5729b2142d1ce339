maemi: 1
about: the de Jong map with subharmonics
model: waveguide
chaos: 0.5
