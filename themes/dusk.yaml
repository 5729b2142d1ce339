# A summer evening: amber and sea green on deep blue.
maemi: 1

background: 14161f
panel: 1f2333
beat_row: 191c28
bar_row: 202435
cursor_row: 2a3048
playing_row: 1c3a33

text: c8cee0
dim: 8890ad
faint: 474e6b
heading: eef1fa
key: f2b866
note: 7fdcd0
value: f2c98a
articulation: d3a6f5
playing: 8fe3a0
cursor: ffcf70
selection: 8ea6e0
error: ff8f8f
tracks: [7fdcd0, f5a97f, a6d97f, c3a6ff, f59fc4, 82b8ff]
