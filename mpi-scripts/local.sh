#!/usr/bin/env bash
# Runs mfbsdft on several ranks of this machine, which share its cores:
#   mpi-scripts/local.sh 2 run inputs/zno.toml
# MPIRUN names the launcher and its options, if it is not plain mpirun.
set -euo pipefail
ranks=${1:?usage: local.sh RANKS COMMAND [ARGUMENT...]}
shift
read -r -a mpirun <<<"${MPIRUN:-mpirun}"
# Open MPI would bind each of two ranks to one core, and leave the other cores idle.
exec "${mpirun[@]}" --bind-to none -np "$ranks" "$(dirname "${BASH_SOURCE[0]}")/../bin/mfbsdft" "$@"
