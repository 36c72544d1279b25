# shellcheck shell=bash
# Intel's MKL. Load its module, or source oneAPI's setvars.sh, first.
export MFBSDFT_BLAS=libmkl_rt.so
export MKL_INTERFACE_LAYER=LP64 MKL_THREADING_LAYER=SEQUENTIAL
