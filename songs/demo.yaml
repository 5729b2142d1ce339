maemi: 1
title: Late summer
notes: |-
  A cicada sings over an Animal, and a finch answers. Look at the phases mae, retrig and mi on
  the first track, at r moving the Animal into its growl in the pattern heat, and at the
  gestures of the finch. Change anything while it plays. In the live view, macro 1 roughens
  the Animal, 2 brightens the finch, 3 sends the cicada to the echo and 4 thins the drums.
tempo: 112
swing: 0.08
master: 1.45
reverb_time: 2.6
instruments:
  min:
    model: cicada
    loudness: 0.6
    release: 0.12
    routes:
      - {source: macro3, target: echo, low: 0, high: 0.6}
  beast:
    model: animal
    cutoff: 7
    routes:
      - {source: macro1, target: r, low: 0, high: 0.3}
  finch:
    model: songbird
    richness: 0.3
    routes:
      - {source: macro2, target: richness, low: 0, high: 0.6}
  haze:
    about: "a slow, wide pad"
    model: drone
    kappa: 0.45
    steps: 9
    attack: 450
    release: 1600
    level: -1.6
    unison: 3
    unison_detune: 9
    unison_spread: 0.9
  kit:
    about: some of the General MIDI drums
    model: hexapad
    top_decay: 0.2
    string_decay: 0.1
    bottom_level: 0
    level: 6
    kit:
      C2: {model: hexapad, hardness: 1, top_decay: 0.32, string_decay: 0.05, burst: 2, damping: 100, string_level: 0.2, bottom_level: 0, note: A1, level: 7.5}
      C#2: {model: hexapad, hardness: 1, overtones: 0.9, top_decay: 0.06, string_decay: 0.05, burst: 1, damping: 100, string_level: 0.8, bottom_level: 0, note: A4, level: 1}
      D2: {model: hexapad, hardness: 0.9, overtones: 0.6, top_decay: 0.17, string_decay: 0.14, burst: 35, damping: 8, top_level: 0.5, string_level: 1, bottom_level: 0, note: F#3, level: 6}
      D#2: {model: hexapad, string_decay: 0.14, burst: 20, step: 0.165, damping: 45, top_level: 0, string_level: 1, bottom_level: 0, note: A#2, level: 5.5}
      F2: {model: hexapad, hardness: 0.9, top_decay: 0.65, string_decay: 0.05, burst: 2, damping: 100, string_level: 0.3, bottom_level: 0, note: E2, level: 3.5}
      F#2: {model: hexapad, string_decay: 0.05, burst: 9, step: 0.176, damping: 0, top_level: 0, string_level: 1, bottom_level: 0, note: F#3}
      A2: {model: hexapad, hardness: 0.9, top_decay: 0.55, string_decay: 0.05, burst: 2, damping: 100, string_level: 0.3, bottom_level: 0, note: A#2, level: 3.5}
      A#2: {model: hexapad, string_decay: 0.55, burst: 50, step: 0.176, damping: 0, top_level: 0, string_level: 1, bottom_level: 0, note: F#2, level: -7.5}
      B2: {model: hexapad, hardness: 0.9, top_decay: 0.5, string_decay: 0.05, burst: 2, damping: 100, string_level: 0.3, bottom_level: 0, note: C#3, level: 3.5}
      C#3: {model: hexapad, string_decay: 2.2, burst: 50, step: 0.176, damping: 0.5, top_level: 0, string_level: 1, bottom_level: 0, note: C#1, level: -7}
      D3: {model: hexapad, hardness: 0.9, top_decay: 0.4, string_decay: 0.05, burst: 2, damping: 100, string_level: 0.3, bottom_level: 0, note: G3, level: 4.5}
    routes:
      - {source: macro4, target: highpass, low: 0, high: 1500}
tracks:
  - {name: cicada, instrument: min, volume: 1.1, pan: -0.25, echo: 0.12, reverb: 0.22}
  - {name: beast, instrument: beast, volume: 1.25}
  - {name: finch, instrument: finch, volume: 1.35, pan: 0.4, echo: 0.3, reverb: 0.3}
  - {name: haze, instrument: haze, volume: 0.7, highpass: 160, reverb: 0.4}
  - {name: drums, instrument: kit, volume: 0.9, reverb: 0.1}
patterns:
  noon:
    rows: 64
    tracks:
      cicada:
        0: E5 vel=88 mae
        8: retrig
        12: retrig
        16: retrig
        20: retrig
        24: mi
        31: off
        32: A4 vel=88 mae
        40: retrig
        44: C5 vel=92
        48: B4 vel=96
        52: retrig
        56: mi
        63: off
      beast:
        0: A2 vel=88 r=3.65
        1: r>3.87/14
        30: off
        32: F2 vel=92 len=15
        48: G2 len=11
        60: E2 vel=84 len=3.5
      finch:
        2: A6 chirp len=1
        4: A6 vel=80 chirp len=1
        6: C7 vel=72 trill len=4
        18: E6 up len=2
        21: A6 arch len=3
        34: C7 chirp len=1
        36: A6 vel=84 chirp len=1
        38: F6 vel=76 warble len=5
        54: G6 up len=2
        57: B6 arch len=3
      haze:
        32: A3 vel=56 len=15.5 | C4 vel=56 len=15.5 | F4 vel=56 len=15.5
        48: G3 vel=56 len=15.5 | B3 vel=56 len=15.5 | D4 vel=56 len=15.5
  verse:
    rows: 64
    tracks:
      cicada:
        0: E5 mae
        4: retrig
        6: D5
        8: C5
        12: A4
        15: off
        16: C5 mae
        20: retrig
        22: D5
        24: C5
        26: A4
        30: off
        32: G4 mae
        36: C5
        38: D5
        40: E5
        44: retrig
        46: retrig
        48: D5
        54: B4
        56: G4
        60: mi
        63: off
      beast:
        0: A2 len=9
        10: A2 vel=76 len=1.5
        12: E2 vel=84 len=3.5
        16: F2 len=9
        26: F2 vel=76 len=1.5
        28: C3 vel=84 len=3.5
        32: C3 len=9
        42: C3 vel=76 len=1.5
        44: G2 vel=84 len=3.5
        48: G2 len=9
        58: G2 vel=76 len=1.5
        60: D3 vel=84 len=3.5
      finch:
        13: E7 vel=72 chirp len=1
        14: C7 vel=80 chirp len=1
        28: A6 up len=2
        30: C7 vel=84 arch len=2
        58: D7 vel=72 trill len=4
      haze:
        0: A3 vel=64 len=15.5 | C4 vel=64 len=15.5 | E4 vel=64 len=15.5
        16: A3 vel=64 len=15.5 | C4 vel=64 len=15.5 | F4 vel=64 len=15.5
        32: G3 vel=64 len=15.5 | C4 vel=64 len=15.5 | E4 vel=64 len=15.5
        48: G3 vel=64 len=15.5 | B3 vel=64 len=15.5 | D4 vel=64 len=15.5
      drums:
        0: C2 vel=104
        2: F#2 vel=62
        4: C#2 vel=70
        6: F#2 vel=62
        10: C2 vel=84 | F#2 vel=62
        12: C#2 vel=76
        14: F#2 vel=62
        16: C2 vel=104
        18: F#2 vel=62
        20: C#2 vel=70
        22: F#2 vel=62
        26: C2 vel=84 | F#2 vel=62
        28: C#2 vel=76
        30: F#2 vel=62
        32: C2 vel=104
        34: F#2 vel=62
        36: C#2 vel=70
        38: F#2 vel=62
        42: C2 vel=84 | F#2 vel=62
        44: C#2 vel=76
        46: F#2 vel=62
        48: C2 vel=104
        50: F#2 vel=62
        52: C#2 vel=70
        54: F#2 vel=62
        58: C2 vel=84 | F#2 vel=62
        60: C#2 vel=76
        62: F#2 vel=62
  answer:
    rows: 64
    tracks:
      cicada:
        0: E5 mae
        4: retrig
        6: D5
        8: C5
        12: A4
        15: off
        16: C5 mae
        20: retrig
        22: D5
        24: C5
        26: A4
        30: off
        32: G4 mae
        36: C5
        38: D5
        40: E5
        44: retrig
        46: retrig
        48: G5
        52: D5
        56: B4
        58: C5
        60: D5
        63: off
      beast:
        0: A2 len=5
        6: A2 vel=76 len=1.5
        8: E2 vel=88 len=3
        12: A2 vel=80 len=1.5
        14: E2 vel=72 len=1.5
        16: F2 len=5
        22: F2 vel=76 len=1.5
        24: C3 vel=88 len=3
        28: F2 vel=80 len=1.5
        30: C3 vel=72 len=1.5
        32: C3 len=5
        38: C3 vel=76 len=1.5
        40: G2 vel=88 len=3
        44: C3 vel=80 len=1.5
        46: G2 vel=72 len=1.5
        48: G2 len=5
        54: G2 vel=76 len=1.5
        56: D3 vel=88 len=3
        60: B2 vel=80 len=1.5
        62: D3 vel=72 len=1.5
      finch:
        2: A6 vel=80 arch len=2
        10: E6 vel=80 up len=2
        13: A6 chirp len=1
        14: C7 chirp len=1
        18: A6 vel=76 warble len=4
        28: F6 up len=2
        30: A6 arch len=2
        42: G6 vel=76 trill len=4
        54: B6 chirp len=3 ratchet=3
      haze:
        0: A3 vel=68 len=15.5 | C4 vel=68 len=15.5 | E4 vel=68 len=15.5
        16: A3 vel=68 len=15.5 | C4 vel=68 len=15.5 | F4 vel=68 len=15.5
        32: G3 vel=68 len=15.5 | C4 vel=68 len=15.5 | E4 vel=68 len=15.5
        48: G3 vel=68 len=15.5 | B3 vel=68 len=15.5 | D4 vel=68 len=15.5
      drums:
        0: C2 vel=104
        2: F#2 vel=62
        4: C#2 vel=70
        6: F#2 vel=62
        10: C2 vel=84 | F#2 vel=62
        12: C#2 vel=76
        14: F#2 vel=62
        16: C2 vel=104
        18: F#2 vel=62
        20: C#2 vel=70
        22: F#2 vel=62
        26: C2 vel=84 | F#2 vel=62
        28: C#2 vel=76
        30: F#2 vel=62
        32: C2 vel=104
        34: F#2 vel=62
        36: C#2 vel=70
        38: F#2 vel=62
        42: C2 vel=84 | F#2 vel=62
        44: C#2 vel=76
        46: F#2 vel=62
        48: C2 vel=104
        50: F#2 vel=62
        52: C#2 vel=70
        54: F#2 vel=62
        58: C2 vel=84 | F#2 vel=62
        60: D3 vel=80
        61: B2 vel=76
        62: A2 vel=88
        63: F2 vel=92
  swarm:
    rows: 64
    tracks:
      cicada:
        0: A4 mae loudness>0.8/8
        2: C5
        4: F5
        10: E5
        12: C5
        16: D5
        20: retrig
        22: B4
        24: D5
        28: G5
        32: E5
        36: retrig
        38: retrig
        40: A5
        44: G5
        46: E5
        48: E5
        52: D5
        54: C5
        56: B4 loudness>0.6/8
        60: mi
        63: off
      beast:
        0: F2 len=5 cutoff>12/16
        6: F2 vel=76 len=1.5
        8: C3 vel=88 len=3
        12: F2 vel=80 len=1.5
        14: C3 vel=72 len=1.5
        16: G2 len=5
        22: G2 vel=76 len=1.5
        24: D3 vel=88 len=3
        28: B2 vel=80 len=1.5
        30: D3 vel=72 len=1.5
        32: A2 len=5
        38: A2 vel=76 len=1.5
        40: E2 vel=88 len=3
        44: A2 vel=80 len=1.5
        46: E2 vel=72 len=1.5
        48: E2 len=5 cutoff>7/16
        54: E2 vel=76 len=1.5
        56: B2 vel=88 len=3
        60: G#2 vel=80 len=1.5
        62: B2 vel=72 len=1.5
      finch:
        6: A6 up len=2
        8: C7 arch len=2
        14: A6 chirp len=1
        18: B6 vel=80 trill len=4
        26: D7 chirp len=1
        30: B6 chirp len=1
        34: C7 vel=84 warble len=6
        50: B6 arch len=2
        58: G#6 vel=84 trill len=5
      haze:
        0: A3 vel=80 len=15.5 | C4 vel=80 len=15.5 | F4 vel=80 len=15.5
        16: B3 vel=80 len=15.5 | D4 vel=80 len=15.5 | G4 vel=80 len=15.5
        32: C4 vel=80 len=15.5 | E4 vel=80 len=15.5 | A4 vel=80 len=15.5
        48: B3 vel=80 len=15.5 | E4 vel=80 len=15.5 | G#4 vel=80 len=15.5
      drums:
        0: C2 vel=104 | F#2 vel=44 | C#3 vel=70
        2: F#2 vel=62
        4: D2 vel=84 | F#2 vel=44
        6: F#2 vel=62
        7: C2 vel=64
        8: F#2 vel=44
        10: C2 vel=84 | F#2 vel=62
        12: D2 vel=90 | F#2 vel=44
        14: F#2 vel=62
        15: F#2 vel=36 chance=0.6
        16: C2 vel=104 | F#2 vel=44
        18: F#2 vel=62
        20: D2 vel=84 | F#2 vel=44
        22: F#2 vel=62
        23: C2 vel=64
        24: F#2 vel=44
        26: C2 vel=84 | F#2 vel=62
        28: D2 vel=90 | F#2 vel=44
        30: F#2 vel=62
        31: F#2 vel=36 chance=0.6
        32: C2 vel=104 | F#2 vel=44
        34: F#2 vel=62
        36: D2 vel=84 | F#2 vel=44
        38: F#2 vel=62
        39: C2 vel=64
        40: F#2 vel=44
        42: C2 vel=84 | F#2 vel=62
        44: D2 vel=90 | F#2 vel=44
        46: F#2 vel=62
        47: F#2 vel=36 chance=0.6
        48: C2 vel=104 | F#2 vel=44
        50: F#2 vel=62
        52: D2 vel=84 | F#2 vel=44
        54: F#2 vel=62
        55: C2 vel=64
        56: F#2 vel=44
        58: C2 vel=84 | F#2 vel=62
        60: D3 vel=80
        61: B2 vel=76
        62: A2 vel=88
        63: F2 vel=92
  heat:
    rows: 64
    tracks:
      cicada:
        0: A4 vel=84 mi
        14: off
        32: E4 vel=80 mae
        36: retrig
        40: A4 vel=88
        44: retrig
        48: B4 vel=96
        52: retrig
        54: retrig
        56: E5 slide=4
        60: retrig len=4 ratchet=4
      beast:
        0: D2 vel=96
        2: r>4/20
        16: F2 slide=2
        32: E2 slide=2
        34: gain>0.99/14:in
        50: r>3.87/12 gain>0.91/12
        63: off
      finch:
        4: D6 up len=3
        8: F6 arch len=2
        10: A6 warble len=5
        18: C7 down len=2
        20: A6 arch len=2
        22: F6 trill len=6
        30: E6 caw len=4
      haze:
        0: A3 vel=60 len=15.5 | D4 vel=60 len=15.5 | F4 vel=60 len=15.5
        16: A3 vel=60 len=15.5 | C4 vel=60 len=15.5 | F4 vel=60 len=15.5
        32: A3 vel=60 len=15.5 | B3 vel=60 len=15.5 | E4 vel=60 len=15.5
        48: G#3 vel=60 len=15.5 | B3 vel=60 len=15.5 | E4 vel=60 len=15.5
      drums:
        32: C2 vel=70
        40: C2 vel=76
        48: C2 vel=84
        52: C2 vel=84
        56: D2 vel=50 len=4 ratchet=4
        60: D2 vel=76 len=4 ratchet=6
  dusk:
    rows: 64
    tracks:
      cicada:
        0: E5 mae
        4: retrig
        6: D5 vel=92
        8: C5 vel=88
        16: A4 vel=84
        24: B4 vel=80
        32: A4 vel=80
        36: retrig
        40: retrig
        44: mi
        46: volume>0/14
        62: off
      beast:
        0: F2 len=15
        16: D2 vel=88 len=7.5 tempo>92/32
        24: E2 vel=84 len=7.5
        32: A2 vel=88
        36: gain>0.8/24
        62: off
      finch:
        12: A6 vel=80 arch len=3
        28: G#6 vel=70 up len=3
        38: A6 vel=70 warble len=6
        54: E7 vel=56 chirp len=1
        57: A6 vel=60 chirp len=1
      haze:
        0: A3 vel=64 len=15.5 | C4 vel=64 len=15.5 | F4 vel=64 len=15.5
        16: A3 vel=58 len=7.5 | D4 vel=58 len=7.5 | F4 vel=58 len=7.5
        24: G#3 vel=58 len=7.5 | B3 vel=58 len=7.5 | E4 vel=58 len=7.5
        32: A3 vel=56 len=26 | C#4 vel=56 len=26 | E4 vel=56 len=26
      drums:
        0: C2 | C#3 vel=60
        16: C2 vel=70
        32: C2 vel=64
order: [noon, verse, answer, swarm, heat, swarm, dusk]
