"""`python -m acp_engine` is the `acp` command."""

import sys

from acp_engine.cli import main

if __name__ == "__main__":
    sys.exit(main())
