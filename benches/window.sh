#!/usr/bin/env bash
# The game on a virtual screen: time to open, our systems' time a frame, memory while driving, and
# processor use in a still menu. Linux only; needs Xvfb and xdotool.
#
#   benches/window.sh PROGRAM LEVEL [SECONDS]
set -euo pipefail
[ -n "${ON_VIRTUAL_SCREEN:-}" ] || ON_VIRTUAL_SCREEN=1 exec xvfb-run -a -s "-screen 0 1280x720x24" "$0" "$@"
program=$1 level=$2 seconds=${3:-600}
scratch=$(mktemp -d)
trap 'kill $game; rm -r "$scratch"' EXIT

launch() {
  : >"$scratch/log"
  RUST_LOG=error,linklight=info LINKLIGHT_HOME=$scratch "$program" "$@" >>"$scratch/log" 2>&1 &
  game=$!
  until grep -q opened "$scratch/log"; do kill -0 $game; sleep 0.02; done
}
resident() { awk '/VmRSS/ { printf "%.1f MiB", $2 / 1024 }' /proc/$game/status; }
ticks() { awk '{ print $14 + $15 }' /proc/$game/stat; }
frame_percentile() { grep -oP 'frame \K\d+' "$scratch/log" | sort -n | awk -v share="$1" '{ all[NR] = $1 } END { print all[int(share * NR / 100) + 1] }'; }

started=$(date +%s%3N)
launch play "$level"
echo "Opened in $(($(date +%s%3N) - started)) ms from the start of the process"

xdotool search --sync --onlyvisible --name Linklight windowfocus --sync
# The software renderer stands in for a GPU, so it must not take the processor from the thread that is timed.
for thread in /proc/$game/task/*; do
  # A job's thread may end meanwhile.
  [ "${thread##*/}" = $game ] || chrt --idle --pid 0 "${thread##*/}" 2>/dev/null || [ ! -e "$thread" ]
done
sleep 2
: >"$scratch/log"
keys=(w a s d) RANDOM=1
for tenth in {1..10}; do
  until=$((SECONDS + seconds / 10))
  while ((SECONDS < until)); do
    key=${keys[RANDOM % 4]}
    xdotool keydown "$key" sleep 1 keyup "$key"
  done
  echo "After $((tenth * seconds / 10)) s of driving: $(resident)"
done
echo "Our systems: $(frame_percentile 50) µs in the median frame, and at most $(frame_percentile 99) µs in 99 of 100"

kill $game
launch
sleep 8
before=$(ticks)
sleep 20
echo "Still menu: $((($(ticks) - before) * 1000 / $(getconf CLK_TCK) / 20)) ms of processor a second"
