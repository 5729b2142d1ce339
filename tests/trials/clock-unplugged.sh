#!/usr/bin/env bash
# Guest. The MIDI clock goes on when the card is pulled, and when it comes back.
. "$(dirname "$0")/lib.sh"
in_guest
undo='usb 1'
longest_gap='import os, time
port, last, longest = os.open("/dev/snd/midiC2D1", os.O_RDONLY), None, 0
while 0xFC not in os.read(port, 64):
    now = time.monotonic()
    last, longest = now, max(longest, now - (last or now))
print(round(1000 * longest))'
settings midi.yaml 'inputs: []' 'clock_out: [VirMIDI 2-1]'
said=
# `default` goes through the plugin that shares a card, which reports no error.
for device in USB default; do
    ALSA_CARD=Audio player light.yaml --device $device
    await_reply device callback
    ctl 'play pattern' >/dev/null
    spawn /usr/bin/python3 -S -c "$longest_gap" >gap
    sleep 2
    usb 0
    await_reply device 'no sound'
    usb 1
    await_reply device callback
    ctl stop >/dev/null
    await 10 test -s gap || fail "[$device] no Stop"
    (($(<gap) < 300)) || fail "[$device] a gap of $(<gap) ms"
    said+=" [$device] $(<gap) ms;"
    end $pid
done
pass "the longest gap:$said"
