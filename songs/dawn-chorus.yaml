maemi: 1
title: Dawn chorus
notes: |-
  Both syrinxes wake over a slow drone. The thrush sings two notes at once with its two sides,
  and has a gesture of this song, fee-bee. The sparrows loop at 13 rows and the canary at 22,
  with chance, so that they never line up; the sparrows roam by the logistic map. Ravens and a
  crow arrive last and leave first.
tempo: 84
master: 1.4
reverb_time: 3.4
instruments:
  thrush:
    about: two warbling voices a fifth apart
    model: songbird
    richness: 0.2
    time: 0.16
    side2: 0.8
    interval: 7
    gesture: warble
    level: 1.5
  sparrow:
    about: a short falling chirp
    model: songbird
    richness: 0.3
    time: 0.09
    gesture: chirp
    level: 9
  canary:
    about: "a fast, pure trill"
    model: songbird
    richness: 0.15
    time: 0.06
    gesture: trill
    level: 4.5
  raven:
    about: a hoarse caw
    model: raven
    pressure: 500
    rough: 0.4
    gesture: caw
    level: 3.5
  crow:
    about: "a short, harsh caw from both sides"
    model: raven
    size: 0.75
    sides: 2
    rough: 0.7
    tone: 7000
    time: 0.2
    gesture: caw
    level: 4.5
  mist:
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
  ground:
    model: songbird
    richness: 0.8
    attack: 1.2
    release: 1.8
    trachea: 120
    throat: 900
gestures:
  fee-bee:
    points:
      - [0, 0, 1]
      - [0.08, 1, 0]
      - [0.4, 0.9, 0]
      - [0.48, 0, -1]
      - [0.56, 0.9, -3]
      - [0.9, 0.8, -3]
      - [1, 0, -4]
tracks:
  - {name: thrush, instrument: thrush, pan: -0.3, echo: 0.15, reverb: 0.4}
  - {name: sparrows, instrument: sparrow, volume: 0.8, reverb: 0.3, roam: 0.9}
  - {name: canary, instrument: canary, volume: 0.6, pan: 0.6, reverb: 0.35}
  - {name: raven, instrument: raven, pan: -0.6, reverb: 0.35}
  - {name: crow, instrument: crow, volume: 0.8, pan: 0.5, reverb: 0.4}
  - {name: mist, instrument: mist, volume: 0.6, reverb: 0.5}
  - {name: ground, instrument: ground}
patterns:
  dark:
    rows: 48
    tracks:
      thrush:
        16: D6 vel=64 up len=3
        34: D6 vel=72 up len=2
        37: A6 vel=72 arch len=3
      ground:
        0: D2 vel=70 len=46
  first:
    rows: 64
    tracks:
      thrush:
        0: D6 up len=2
        3: A6 arch len=2
        6: F#6 warble len=5
        20: E6 up len=2
        23: B6 arch len=2
        26: A6 down len=4
        32: G6 up len=2
        35: B6 arch len=2
        38: D7 fee-bee len=6
        50: A6 arch len=2
        53: F#6 arch len=2
        56: E6 warble len=6
      sparrows:
        loop: 13
        0: D7 vel=76 chirp chance=0.35
        1: B6 vel=66 chirp chance=0.35
        5: F#7 vel=60 chirp ratchet=2 chance=0.35
      mist:
        0: A3 vel=54 len=31 | D4 vel=54 len=31 | F#4 vel=54 len=31
        32: B3 vel=54 len=31 | D4 vel=54 len=31 | G4 vel=54 len=31
      ground:
        0: D2 vel=80 len=31
        32: G2 vel=76 len=31
  chorus:
    rows: 64
    tracks:
      thrush:
        0: D6 up len=2
        3: A6 arch len=2
        6: F#6 warble len=5
        20: E6 up len=2
        23: B6 arch len=2
        26: A6 down len=4
        32: G6 up len=2
        35: B6 arch len=2
        38: D7 fee-bee len=6
        50: A6 arch len=2
        53: F#6 arch len=2
        56: E6 warble len=6
      sparrows:
        loop: 13
        0: D7 vel=76 chirp chance=0.85
        1: B6 vel=66 chirp chance=0.85
        5: F#7 vel=60 chirp ratchet=2 chance=0.85
      canary:
        loop: 22
        8: A6 vel=84 len=5
        15: D7 vel=72 len=3 chance=0.7
      raven:
        12: D4 len=2.5
        16: D4 vel=88 len=2.5
        44: B3 len=3
        48: A3 vel=88 len=3
      crow:
        28: A4 len=1.5
        30: A4 vel=84 len=1.5 every=2
        58: F#4 len=5 ratchet=3
      mist:
        0: B3 vel=68 len=15.5 | D4 vel=68 len=15.5 | F#4 vel=68 len=15.5
        16: B3 vel=68 len=15.5 | D4 vel=68 len=15.5 | G4 vel=68 len=15.5
        32: A3 vel=68 len=15.5 | D4 vel=68 len=15.5 | F#4 vel=68 len=15.5
        48: A3 vel=68 len=15.5 | C#4 vel=68 len=15.5 | E4 vel=68 len=15.5
      ground:
        0: B1 vel=88 len=15
        16: G2 vel=84 len=15
        32: D2 vel=88 len=15
        48: A2 vel=84 len=15
  day:
    rows: 64
    tracks:
      thrush:
        0: D6 up len=2
        3: A6 arch len=2
        6: F#6 warble len=5
        20: E6 up len=2
        23: B6 arch len=2
        26: A6 down len=4
        44: A6 vel=70 fee-bee len=7
      sparrows:
        4: D7 vel=64 chirp
        17: B6 vel=56 chirp
        38: D7 vel=44 chirp
      raven:
        10: A3 vel=60 len=3
      mist:
        0: B3 vel=52 len=24 | D4 vel=52 len=24 | G4 vel=52 len=24
        24: A3 vel=52 len=24 | D4 vel=52 len=24 | F#4 vel=52 len=24
      ground:
        0: G2 vel=76 len=23
        24: D2 vel=72 len=30
order: [dark, first, chorus, chorus, day]
