maemi: 1
about: a clear, steady bird
model: songbird
