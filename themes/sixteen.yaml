# The sixteen colours of a console, on black.
maemi: 1

background: black

text: white
dim: white
faint: bright-black
heading: bright-white
key: bright-yellow
note: bright-cyan
value: yellow
articulation: bright-magenta
playing: bright-green
cursor: bright-white
selection: cyan
error: bright-red
tracks: [bright-cyan, bright-yellow, bright-green, bright-magenta]
