maemi: 1
inputs: ["Keys: 1", "/dev/ttyAMA0"]
clock_in: "drum"
clock_out: ["volca"]
devices: ["/dev/ttyAMA0"]
controls:
  cc74/1: "tweak lowpass \"low end\""
  program3/1: "launch chorus"
  bend/2: "macro 1"
  C#2/10: "pad 3"
