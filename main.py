"""Opens the window: python main.py [FILE]"""

import sys

from acp_gui.launch import main

if __name__ == "__main__":
    sys.exit(main())
