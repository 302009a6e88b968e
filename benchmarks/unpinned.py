"""Import this before NumPy. A variable such as OPENBLAS_CORETYPE can halve a peer's speed, so all are unset."""
import os

for name in [name for name in os.environ if name.startswith("OPENBLAS_")]:
    del os.environ[name]
