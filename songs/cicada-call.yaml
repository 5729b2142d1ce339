maemi: 1
title: One tree
notes: |-
  The natural call of Hyalessa maculaticollis, after de Jong: mae, five retrigs and the closing
  mi, with hold off. A row is 50 ms. One cicada calls alone, a second answers over a drone, the
  whole tree joins in unison, and one is left. In a spectrogram each syllable is a comb of lines
  that sags as it closes, and mi is a band of noise.
tempo: 75
master: 2
rows_per_beat: 16
instruments:
  maemi: {model: cicada, hold: off}
  tree:
    model: cicada
    hold: off
    release: 0.5
    unison: 6
    unison_detune: 22
    unison_spread: 1
  heat: {model: drone, kappa: 0.5, attack: 2500, release: 4000}
tracks:
  - {name: near, instrument: maemi, pan: -0.2, reverb: 0.12}
  - {name: far, instrument: maemi, volume: 0.7, pan: 0.7, lowpass: 5000, reverb: 0.4}
  - {name: tree, instrument: tree, reverb: 0.35}
  - {name: heat, instrument: heat, volume: 0.8, reverb: 0.2}
patterns:
  alone:
    rows: 144
    tracks:
      near:
        0: E5 vel=110 mae
        23: retrig
        35: retrig
        47: retrig
        59: retrig
        71: retrig
        83: mi
        131: off
  answer:
    rows: 176
    tracks:
      near:
        40: E5 vel=104 mae
        63: retrig
        75: retrig
        87: retrig
        99: retrig
        111: retrig
        123: mi
        171: off
      far:
        0: B4 vel=100 mae
        23: retrig
        35: retrig
        47: retrig
        59: retrig
        71: retrig
        83: mi
        131: off
      heat:
        0: E2 vel=70
  tree:
    rows: 192
    tracks:
      near:
        52: E5 vel=110 mae
        75: retrig
        87: retrig
        99: retrig
        111: retrig
        123: retrig
        135: mi
        183: off
      far:
        29: G#4 vel=104 mae
        52: retrig
        64: retrig
        76: retrig
        88: retrig
        100: retrig
        112: mi
        160: off
      tree:
        0: B4 vel=112 mae
        12: . | E4 vel=100 mae
        23: retrig
        35: retrig | . | retrig
        47: retrig
        59: retrig | . | retrig
        71: retrig | . | retrig
        83: mi | . | retrig
        95: . | mi
        131: off
        143: . | off
      heat:
        0: kappa>1/150
        1: . | B2 vel=64
  last:
    rows: 176
    tracks:
      far:
        0: E5 vel=84 mae
        23: retrig
        35: retrig
        47: retrig
        59: retrig
        71: retrig
        83: mi
        131: off
      heat:
        0: kappa>0.2/100
        40: . | off
        120: off
order: [alone, answer, tree, last]
