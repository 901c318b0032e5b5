import sys

from soilgrade.cli import main

if __name__ == "__main__":
    sys.exit(main())
