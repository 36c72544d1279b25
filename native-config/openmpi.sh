# shellcheck shell=bash
# The Open MPI whose mpirun is first on the PATH, where the system's loader does not find it.
MFBSDFT_MPI=$(ompi_info --path libdir --parsable | cut -d: -f3)/libmpi.so
export MFBSDFT_MPI
