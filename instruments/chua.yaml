maemi: 1
about: Chua's circuit as a steady, soft tone
model: chua
