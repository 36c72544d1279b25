# shellcheck shell=bash
# Debian's or Ubuntu's OpenBLAS (apt install libopenblas0-pthread).
MFBSDFT_BLAS=/usr/lib/$(uname -m)-linux-gnu/openblas-pthread/libopenblas.so.0
export MFBSDFT_BLAS
