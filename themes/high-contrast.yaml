# White and pure colours on black.
maemi: 1

background: 000000
panel: 000000
beat_row: 000000
bar_row: 1c1c1c
cursor_row: 262626
playing_row: 002800

text: ffffff
dim: d0d0d0
faint: 8a8a8a
heading: ffffff
key: ffff00
note: 00ffff
value: ffff00
articulation: ffafff
playing: 00ff00
cursor: ffff00
selection: ffffff
error: ffafaf
tracks: [00ffff, ffff00, 00ff00, ffafff]
