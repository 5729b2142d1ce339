# Under the trees: leaf, bark and lichen.
maemi: 1

background: 0f1a15
panel: 182a21
beat_row: 13211a
bar_row: 192b22
cursor_row: 233a2e
playing_row: 3a3816

text: cfe0cf
dim: 86a38e
faint: 3d5a49
heading: f0f8ea
key: e8cf72
note: a8e68a
value: e8d49a
articulation: 8fd6e0
playing: f5e663
cursor: d6f5a0
selection: 7fb89a
error: ff9c8a
tracks: [a8e68a, e8c072, 8fd6e0, f0a8a0, c8b8f0, 7fe0b8]
