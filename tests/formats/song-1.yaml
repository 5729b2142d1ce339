maemi: 1
title: Café song
author: maemi
notes: "two\nlines"
tempo: 112.000149
swing: 0.2
master: 0.9
echo_time: 0.5
echo_feedback: 0.4
echo_tone: 4000
reverb_time: 3
reverb_tone: 5000
macro1: 0.5
rows_per_beat: 6
ticks_per_beat: 480
meter: 6/8
seed: 18446744073709551615
instruments:
  min: {model: cicada, loudness: 0.6, hold: off}
  finch: {model: songbird, gesture: hook, level: -2, transpose: 12, unison: 3}
  plates:
    about: a kit
    model: hexapad
    unison_detune: 5
    unison_spread: 0.2
    kit:
      C2: {model: animal, note: G1}
      pad3: {model: raven}
    modulators:
      slow: {shape: sine, rate: 2, beats: 4, depth: 0.5, phase: 0.25}
      wild: {shape: lorenz, chaos: 0.5, output: wobble}
      swell: {shape: envelope, attack: 1, decay: 2, sustain: 0.5, release: 3}
    routes:
      - {source: slow, target: pan, low: -0.5, high: 0.5}
      - {source: velocity, target: hardness, low: 0, high: 0.3}
      - {source: macro1, target: r, low: 0, high: 0.1}
      - {source: pad2_vel, target: echo, low: 0, high: 1}
gestures:
  hook:
    loop: on
    points:
      - [0, 0, -2]
      - [1, 1, 3, 0.25]
tracks:
  - {name: cicada, instrument: min, volume: 0.8, pan: -0.3, mute: on, reverb: 0.2}
  - {name: 808, instrument: finch, channel: 16, port: 1, program: 0, bend_range: 12, output: synth, note_columns: 2, columns: [vel, richness], collapsed: on}
  - {name: pads, instrument: plates, input: hexapad, pads: {pad1: {note: C2}, pad2: {note: none, articulation: caw, launch: verse}}}
patterns:
  verse:
    rows: 32
    meter: 3/4
    tracks:
      cicada:
        loop: 16
        0: F#5 vel=96 mae len=480t delay=-0.25 | C--1
        4: G9 legato loudness>0.9/16:in | . | E4 slide=2
        8: off tempo=90 cc74=10 | cut
      808:
        0: A6 hook ratchet=3 chance=0.5 every=1:4 played=-31t
        1: 'marker="a | b #2" lyric=la text=x cue=go key=F#m meter=7/8'
      pads:
        0: pad1 vel=127 | pad10 delay=31t
order: [verse, verse]
