"""A situation as flat integer arrays for the kernels, and the check of their solutions."""
