# The terminal's own text, background and sixteen colours, be they light or dark.
maemi: 1

background: default

text: default
dim: default
faint: bright-black
heading: default
key: default
note: cyan
value: yellow
articulation: magenta
playing: green
cursor: default
selection: cyan
error: red
tracks: [cyan, yellow, green, magenta]
