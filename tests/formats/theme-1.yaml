# A theme in format 1. Later versions must read this file as it is.
maemi: 1
from: dusk
background: '#101010'
panel: 236
beat_row: 181818
bar_row: 202020
cursor_row: default
playing_row: black
text: e0e0e0
dim: bright black
faint: 240
heading: bright-white
key: yellow
note: cyan
value: FFCC00
articulation: magenta
playing: green
cursor: white
selection: blue
tracks: [red, 208, 00ff88]
