# Ink on warm paper, for daylight.
maemi: 1

background: faf6ec
panel: ebe4d3
beat_row: f4efe2
bar_row: ece6d5
cursor_row: dfe4ee
playing_row: d9ebd2

text: 33302a
dim: 6f695b
faint: bdb5a0
heading: 14120e
key: 8a2c00
note: 005572
value: 6e4200
articulation: 7a2a8a
playing: 0c5a1c
cursor: 8a2c00
selection: 2c4c90
error: a01212
tracks: [005572, 8f2f0a, 255a08, 5a2ca8, 962058, 1c4ab0]
