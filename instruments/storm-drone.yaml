maemi: 1
about: pitched noise that swells
model: drone
kappa: 2.5
attack: 800
