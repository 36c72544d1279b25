#!/usr/bin/env bash
# A PBS job. Copy it, fit it to your cluster, and submit it:
#   qsub -v MFBSDFT_HOME=/path/to/mfbsdft,INPUT=zno.toml pbs.sh
# Submitted again, it goes on from the checkpoint.
#PBS -N mfbsdft
#PBS -l select=2:ncpus=32:mpiprocs=8
#PBS -l walltime=04:00:00
#PBS -j oe
set -euo pipefail
cd "$PBS_O_WORKDIR"

# module load java/25 openmpi
# . "$MFBSDFT_HOME/native-config/module-openblas.sh"
mfbsdft=${MFBSDFT_HOME:?set MFBSDFT_HOME to the folder of mfbsdft}/bin/mfbsdft

# Checks the input, and fills the start-up cache before the ranks need it.
"$mfbsdft" inspect "${INPUT:?set INPUT to an input file}"
# Open MPI passes a variable to other nodes only on request: add -x JAVA_HOME -x MFBSDFT_BLAS.
mpirun --bind-to none -np "$(wc -l <"$PBS_NODEFILE")" "$mfbsdft" run "$INPUT" --threads 4
