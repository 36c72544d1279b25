# shellcheck shell=bash
# MPICH, or a library with its binary interface. Keep the line that fits.
export MFBSDFT_MPI=libmpich.so.12 # Debian's and Ubuntu's MPICH
# export MFBSDFT_MPI=/opt/mpich/lib/libmpi.so.12              # MPICH or MVAPICH built from source
# export MFBSDFT_MPI=$I_MPI_ROOT/lib/release/libmpi.so.12     # Intel MPI
# export MFBSDFT_MPI=$CRAY_MPICH_DIR/lib-abi-mpich/libmpi.so.12 # Cray MPICH
