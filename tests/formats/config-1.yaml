# Settings in format 1. Later versions must read this file as it is.
maemi: 1
theme: paper
colours: 256
ascii: off
low_bandwidth: on
sidebar: auto
mouse: no
layout: colemak

device: USB Audio   # the stage's card
rate: 44100
buffer: 256
speakers: 4
pad_input: hw:1
pad_channels: 10

keys:
  Alt+p: play pattern
  Alt+t: set tempo ...
  F8: none
  pattern:
    a: note-off
