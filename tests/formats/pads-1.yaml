maemi: 1
latency: 6.5
pad1: {channel: 10, threshold: -51, soft: -40.5, hard: -1, ring: 80, bleed: -18}
pad2: {channel: 9, threshold: -52, soft: -40.5, hard: -2, ring: 90, bleed: -18}
pad3: {channel: off, threshold: -53, soft: -40.5, hard: -3, ring: 100, bleed: -18}
pad4: {channel: 7, threshold: -54, soft: -40.5, hard: -4, ring: 110, bleed: -18}
pad5: {channel: 6, threshold: -55, soft: -40.5, hard: -5, ring: 120, bleed: -18}
pad6: {channel: 5, threshold: -56, soft: -40.5, hard: -6, ring: 130, bleed: -18}
pad7: {channel: 4, threshold: -57, soft: -40.5, hard: -7, ring: 140, bleed: -18}
pad8: {channel: 3, threshold: -58, soft: -40.5, hard: -8, ring: 150, bleed: -18}
pad9: {channel: 2, threshold: -59, soft: -40.5, hard: -9, ring: 160, bleed: -18}
pad10: {channel: 1, threshold: -60, soft: -40.5, hard: -10, ring: 170, bleed: -18}
