"""The kernels of polynomial and rational maps."""
