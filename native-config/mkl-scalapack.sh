# shellcheck shell=bash
# Intel's MKL with its ScaLAPACK, for MPICH or Intel MPI. Under Open MPI, take libmkl_blacs_openmpi_lp64.so.
export MFBSDFT_SCALAPACK=libmkl_core.so:libmkl_sequential.so:libmkl_intel_lp64.so:libmkl_blacs_intelmpi_lp64.so:libmkl_scalapack_lp64.so
