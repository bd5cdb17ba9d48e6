"""The very first start, when the kernels have yet to be compiled."""
