# Coals in the dark, with little blue, for a dim stage.
maemi: 1

background: 17110e
panel: 281c16
beat_row: 1d1511
bar_row: 271c16
cursor_row: 38271d
playing_row: 33300f

text: e6d2bd
dim: a58c76
faint: 5c483a
heading: fff0dc
key: ffa94d
note: ffc46b
value: f0a080
articulation: e8a0b4
playing: d4dc6a
cursor: ffb454
selection: c89a78
error: ff8a75
tracks: [ffc46b, ff9d70, d4dc6a, e8a0b4, e0c8a0, a8d0a0]
