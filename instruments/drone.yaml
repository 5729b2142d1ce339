maemi: 1
about: a warm tone with a slight flutter
model: drone
