maemi: 1
about: the Australian greengrocer, at home near F6
model: cicada
follow: on
ring: 9.3
out_click: 0.3
pair: 1
cycle: 12
