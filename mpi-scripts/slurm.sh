#!/usr/bin/env bash
# A Slurm job. Copy it, fit it to your cluster, and submit it:
#   MFBSDFT_HOME=/path/to/mfbsdft sbatch slurm.sh zno.toml
# Submitted again, it goes on from the checkpoint.
#SBATCH --job-name=mfbsdft
#SBATCH --nodes=2
#SBATCH --ntasks-per-node=8
#SBATCH --cpus-per-task=4
#SBATCH --time=04:00:00
set -euo pipefail

# module load java/25 openmpi
# . "$MFBSDFT_HOME/native-config/module-openblas.sh"
mfbsdft=${MFBSDFT_HOME:?set MFBSDFT_HOME to the folder of mfbsdft}/bin/mfbsdft

# Checks the input, and fills the start-up cache before the ranks need it.
"$mfbsdft" inspect "${1:?give an input file}"
# Open MPI needs --mpi=pmix, and MPICH --mpi=pmi2, unless that is the site's default.
srun --kill-on-bad-exit --cpus-per-task="$SLURM_CPUS_PER_TASK" "$mfbsdft" run "$@"
