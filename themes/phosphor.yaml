# A green screen.
maemi: 1

background: 030a04
panel: 0a1f0e
beat_row: 061308
bar_row: 0a1d0d
cursor_row: 112c16
playing_row: 0f3a18

text: 6fe07f
dim: 48a858
faint: 1f6029
heading: c4ffc8
key: c4ffc8
note: 9cff9c
value: 6fe07f
articulation: b8f07a
playing: e4ffe0
cursor: b0ffb0
selection: 52c468
error: ffd75f
tracks: [9cff9c]
