"""`python -m integrate` is the `risch` command."""

import sys

from integrate.cli import main

if __name__ == "__main__":
    sys.exit(main())
