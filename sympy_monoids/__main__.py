"""``python -m sympy_monoids`` is the command ``sympy-monoids``."""

import sys

from .cli.main import main

if __name__ == "__main__":
    sys.exit(main())
