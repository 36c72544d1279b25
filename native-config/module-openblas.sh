# shellcheck shell=bash
# The OpenBLAS of a cluster's module, found through LD_LIBRARY_PATH. Load the module first.
# Take a threaded build: a single-threaded one is not safe to call from several threads, unless it
# was built with USE_LOCKING=1.
export MFBSDFT_BLAS=libopenblas.so.0
