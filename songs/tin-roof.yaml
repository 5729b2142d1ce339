maemi: 1
title: Tin roof
notes: |-
  Rain on ten pads, over a circle-map drone. The pad track is stored as a take is: each strike
  with its own velocity and its offset in ticks, flams ahead of their rows, and several pads at
  once. The strikes were composed, not played on a Hexapad. Try quantising them, and rendering
  with --speakers 10. The drone turns to noise as kappa rises in the storm.
tempo: 96
master: 1.7
reverb_time: 3
instruments:
  hang:
    about: "a soft, long hand pan"
    model: hexapad
    hardness: 0.4
    overtones: 0.5
    top_decay: 3
    detune: -4
    string_level: 0.1
    bottom_level: 1
    level: -1.5
  drone:
    model: drone
    kappa: 0.4
    attack: 1500
    release: 3500
    unison: 2
    unison_detune: 5
  wind: {model: lorenz, blend: 0.4, attack: 3000, release: 4000}
tracks:
  - {name: pads, instrument: hang, input: hexapad, echo: 0.12, reverb: 0.25}
  - {name: drone, instrument: drone, lowpass: 1800, reverb: 0.2}
  - {name: wind, instrument: wind, volume: 0.6, reverb: 0.5, roam: 0.8, roam_rate: 0.5, roam_glide: 1000}
patterns:
  drops:
    rows: 48
    tracks:
      pads:
        0: pad5 vel=70
        10: pad9 vel=56 delay=19t
        18: pad7 vel=48 delay=15t
        24: pad2 vel=69 delay=-11t
        29: pad10 vel=52 delay=-7t
        32: pad5 vel=72 delay=16t
        36: pad6 vel=69 delay=10t
        39: pad7 vel=50 delay=22t
        42: pad4 vel=53 delay=-14t
        44: pad2 vel=68 delay=12t
        46: pad4 vel=54 delay=-3t
      drone:
        0: D2 vel=76
  rain:
    rows: 64
    tracks:
      pads:
        0: pad1 vel=116
        3: pad2 vel=65 delay=-10t
        6: pad5 vel=64 delay=14t
        8: pad4 vel=84 delay=-6t
        10: pad2 vel=60 delay=-14t
        12: pad5 vel=86 delay=-1t
        14: pad6 vel=65 delay=-4t
        16: pad1 vel=113 delay=6t
        19: pad2 vel=66 delay=20t
        22: pad5 vel=66 delay=-3t
        24: pad7 vel=43 delay=-45t | pad7 vel=86 delay=10t
        26: pad6 vel=69 delay=-13t
        28: pad5 vel=91 delay=12t
        30: pad4 vel=65 delay=-5t
        32: pad3 vel=112 delay=-10t
        35: pad5 vel=70 delay=5t
        38: pad7 vel=60 delay=7t
        40: pad6 vel=82 delay=5t
        42: pad5 vel=71 delay=5t
        44: pad7 vel=95 delay=6t
        46: pad8 vel=65 delay=16t
        48: pad4 vel=119 delay=-3t
        51: pad6 vel=61 delay=2t
        54: pad8 vel=60 delay=8t
        56: pad9 vel=46 delay=-68t | pad9 vel=92 delay=-13t
        58: pad8 vel=73 delay=9t
        60: pad6 vel=92 delay=-14t
        62: pad2 vel=74 delay=-12t
      drone:
        0: D2 vel=84 slide=1
        32: A#1 slide=2
        48: C2 slide=2
  storm:
    rows: 64
    tracks:
      pads:
        0: pad1 vel=114 | pad5 vel=115
        2: pad9 vel=66 delay=1t
        3: pad2 vel=77 delay=8t
        5: pad7 vel=79 delay=8t
        6: pad5 vel=79 delay=2t
        7: pad9 vel=77 delay=-8t
        8: pad1 vel=120 delay=4t | pad7 vel=110 delay=13t
        10: pad9 vel=65 delay=-1t
        11: pad6 vel=73 delay=18t
        12: pad10 vel=95 delay=-5t
        14: pad9 vel=73 delay=3t
        15: pad7 vel=65 delay=5t
        16: pad1 vel=119 delay=5t | pad5 vel=114 delay=-9t
        18: pad9 vel=67 delay=5t
        19: pad2 vel=78 delay=-4t
        21: pad7 vel=64 delay=-9t
        22: pad5 vel=75 delay=-12t
        23: pad9 vel=70 delay=8t
        24: pad10 vel=46 delay=-40t | pad10 vel=92 delay=15t
        25: pad9 vel=76 delay=-5t
        26: pad8 vel=64 delay=-12t
        27: pad7 vel=78 delay=7t
        28: pad6 vel=90 delay=-6t
        29: pad5 vel=67 delay=12t
        30: pad4 vel=66 delay=-4t
        31: pad2 vel=76 delay=9t
        32: pad3 vel=113 delay=-11t | pad7 vel=122 delay=4t
        34: pad8 vel=67 delay=15t
        35: pad5 vel=68 delay=19t
        37: pad7 vel=77 delay=17t
        38: pad3 vel=73 delay=16t
        39: pad8 vel=71 delay=4t
        40: pad3 vel=124 delay=11t | pad10 vel=113 delay=-7t
        42: pad8 vel=75 delay=20t
        43: pad7 vel=68 delay=17t
        44: pad5 vel=94 delay=-3t
        46: pad7 vel=65 delay=17t
        47: pad8 vel=71 delay=18t
        48: pad4 vel=126 delay=9t | pad6 vel=111 delay=8t
        50: pad8 vel=64 delay=5t
        51: pad6 vel=74 delay=21t
        52: pad9 vel=92 delay=17t
        53: pad8 vel=71 delay=4t
        54: pad6 vel=73 delay=-3t
        55: pad4 vel=63 delay=16t
        56: pad2 vel=117 delay=6t | pad9 vel=117 delay=15t
        58: pad2 vel=118 delay=18t | pad6 vel=120 delay=8t
        60: pad2 vel=117 delay=8t | pad9 vel=122 delay=8t
        61: pad8 vel=68 delay=14t
        62: pad7 vel=74 delay=7t
        63: pad6 vel=79 delay=-5t
      drone:
        0: D2 slide=1 kappa>1.6/40:in
        32: A#1 slide=2
        48: C2 slide=2 kappa>0.4/20
        56: A1 slide=2
      wind:
        0: A3 len=52
  clearing:
    rows: 64
    tracks:
      pads:
        0: pad1 vel=96
        3: pad2 vel=52 delay=-2t
        6: pad5 vel=56 delay=16t
        8: pad4 vel=71 delay=-9t
        10: pad2 vel=58 delay=-4t
        12: pad5 vel=76 delay=12t
        14: pad6 vel=55 delay=21t
        16: pad3 vel=70 delay=-13t
        22: pad5 vel=52 delay=-4t
        26: pad7 vel=59 delay=-3t
        32: pad4 vel=69 delay=-3t
        38: pad6 vel=48 delay=16t
        44: pad2 vel=69 delay=-4t
        48: pad1 vel=64 delay=-6t | pad5 vel=66 delay=6t
        58: pad9 vel=52 delay=16t
      drone:
        0: D2 slide=2 kappa>0/56 tempo>76/48
        16: A#1 slide=2
        32: C2 slide=2
        48: D2 slide=2
        58: off
order: [drops, rain, rain, storm, rain, clearing]
