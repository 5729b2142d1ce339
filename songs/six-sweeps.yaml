maemi: 1
title: Six sweeps
notes: |-
  The six sweeps of Chafe's paper on the Animal, one to a pattern, between two statements of a
  theme. With track off the pitch bends and jumps as it does there. Look at a spectrogram: ratio
  overblows twice, gain goes from silence to gravel, balance has a sub-octave at each end,
  cutoff only brightens, the sidebands come and go, and r grows a sub-octave.
master: 2.8
instruments:
  animal: {model: animal, track: off, attack: 20}
  sideband:
    model: animal
    ratio: 1.6
    balance: 0.25
    gain: 0.98
    cutoff: 2
    cutoff_ratio: 2
    track: off
    attack: 20
  ground: {model: drone, kappa: 0.2, attack: 300, release: 900}
tracks:
  - {name: animal, instrument: animal, reverb: 0.1}
  - {name: sideband, instrument: sideband, reverb: 0.1}
  - {name: ground, instrument: ground}
patterns:
  theme:
    rows: 32
    tracks:
      animal:
        0: A3 vel=84 len=5
        6: C4 vel=76 len=2
        8: E4 vel=92 len=7
        16: D4 vel=84 len=3
        20: B3 vel=76 len=3
        24: A3 vel=80 len=6
      ground:
        0: A1 vel=64 len=15
        16: E2 vel=60 len=7
        24: A1 vel=64 len=7
  ratio:
    rows: 64
    tracks:
      animal:
        0: A3 ratio=1.04
        4: ratio>8/52
        60: off
        63: ratio=1.5
      ground:
        0: A1 vel=72 len=58
  gain:
    rows: 64
    tracks:
      animal:
        0: A3 gain=0.78
        4: gain>1/52
        60: off
        63: gain=0.91
      ground:
        0: A1 vel=72 len=58
  balance:
    rows: 64
    tracks:
      animal:
        0: A3 balance=0
        4: balance>1/52
        60: off
        63: balance=0.2
      ground:
        0: A1 vel=72 len=58
  cutoff:
    rows: 64
    tracks:
      animal:
        0: A3 cutoff=2.5
        4: cutoff>40.9/52
        60: off
        63: cutoff=10
      ground:
        0: A1 vel=72 len=58
  sidebands:
    rows: 64
    tracks:
      sideband:
        0: A3 cutoff_ratio=1.003
        4: cutoff_ratio>4/52
        60: off
      ground:
        0: A1 vel=72 len=58
  r:
    rows: 64
    tracks:
      animal:
        0: A3 r=3.5
        4: r>4/52
        60: off
        63: r=3.87
      ground:
        0: A1 vel=72 len=58
  close:
    rows: 48
    tracks:
      animal:
        0: A3 vel=84 len=5
        6: C4 vel=76 len=2
        8: E4 vel=92 len=7
        16: D4 vel=84 len=3
        20: B3 vel=76 len=3
        24: A3 vel=80 len=20
        28: gain>0.78/16
      ground:
        0: A1 vel=64 len=15
        16: E2 vel=60 len=7
        24: A1 vel=64 len=18
order: [theme, ratio, gain, balance, cutoff, sidebands, r, close]
