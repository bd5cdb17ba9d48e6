"""How the search kernels are compiled and cached. It relies on numba's internals."""
