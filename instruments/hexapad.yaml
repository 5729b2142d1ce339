maemi: 1
about: a plate, a chaotic string and a beating octave
model: hexapad
