# Cool greys and blues, on white.
maemi: 1

background: ffffff
panel: e6ebf2
beat_row: f5f7fa
bar_row: eaeef4
cursor_row: dce8fa
playing_row: d8f2e0

text: 24292f
dim: 636c76
faint: b8c0ca
heading: 0a0c10
key: 0a4aa8
note: 0a4aa8
value: 704000
articulation: 702ca8
playing: 0a5c28
cursor: 962c00
selection: 2c4c90
error: ac1020
tracks: [0a4aa8, 962c00, 0a5c28, 702ca8, a01860, 00586a]
