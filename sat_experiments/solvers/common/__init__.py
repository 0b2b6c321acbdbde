"""What the kernels of several solvers use."""
