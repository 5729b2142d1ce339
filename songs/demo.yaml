maemi: 1
title: Late summer
tempo: 112
instruments:
  min: {model: cicada, loudness: 0.6}
  beast: {model: animal}
  finch: {model: songbird}
tracks:
  - {name: cicada, instrument: min, pan: -0.3}
  - {name: beast, instrument: beast}
  - {name: finch, instrument: finch, pan: 0.3}
patterns:
  verse:
    rows: 32
    tracks:
      cicada:
        0: E5 vel=96 mae
        8: retrig
        24: mi
        31: off
      beast:
        0: C3 r=3.6 | G3
        1: r>3.99/16
        30: off | off
      finch:
        0: A6 chirp len=1
        2: C7 vel=72 trill len=3 delay=0.5
order: [verse, verse]
