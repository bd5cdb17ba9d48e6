"""The multi-objective imperialist competitive algorithm, as Jin, Hu and Jiang published it."""
