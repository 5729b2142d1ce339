maemi: 1
title: Samples, joined in their middle
instruments:
  keys: {model: sample, file: sounds/tones.flac, root: A4}
  loop: {model: sample, file: sounds/tones.flac, loop: pingpong, loop_start: 0.2, loop_end: 0.8}
tracks:
  - {name: keys, instrument: keys}
  - {name: loop, instrument: loop}
patterns:
  a:
    rows: 8
    tracks:
      keys:
        0: C4 skip=0.05s
      loop:
        0: C4 len=6 skip=7.3s
order: [a]
