#!/usr/bin/env bash
# Times one input on several numbers of ranks, each of one thread, and prints a CSV table:
#   mpi-scripts/strong-scaling.sh inputs/zno-mg-16.toml "1 2 4 8" [OPTION OF run...]
# The speed-up and the efficiency are relative to the first number. Times are of whole processes.
# MPIRUN names the launcher and its options, if it is not plain mpirun.
set -euo pipefail
usage='usage: strong-scaling.sh INPUT "RANKS..." [OPTION...]'
input=${1:?$usage}
read -r -a counts <<<"${2:?$usage}"
shift 2
read -r -a mpirun <<<"${MPIRUN:-mpirun}"
mfbsdft=$(dirname "${BASH_SOURCE[0]}")/../bin/mfbsdft
work=$(mktemp -d scaling.XXXXXX)
trap 'rm -rf "$work"' EXIT

# The build and the start-up cache stay out of the times.
"$mfbsdft" --version >/dev/null
echo ranks,seconds,speedup,efficiency
TIMEFORMAT=%R
for ranks in "${counts[@]}"; do
  status=0
  { time "${mpirun[@]}" -np "$ranks" "$mfbsdft" run "$input" --threads 1 --out "$work/run" "$@" \
    >"$work/log" 2>&1 || status=$?; } 2>"$work/time"
  # A run that was cut short by scf.max_iterations still gives a time.
  if ((status != 0 && status != 3)); then
    cat "$work/log" >&2
    exit "$status"
  fi
  rm -rf "$work/run"
  seconds=$(tr , . <"$work/time")
  first=${first:-$seconds}
  LC_ALL=C awk -v n="$ranks" -v t="$seconds" -v n0="${counts[0]}" -v t0="$first" \
    'BEGIN { printf "%d,%.2f,%.2f,%.2f\n", n, t, t0 / t, t0 * n0 / (t * n) }'
done
