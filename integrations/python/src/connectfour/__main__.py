"""`python -m connectfour` runs the command c4, also where pip's folder of scripts is not on the PATH."""

import os
import subprocess
import sys

from ._executable import executable

if __name__ == "__main__":
    command = [executable(), *sys.argv[1:]]
    if os.name == "nt":
        sys.exit(subprocess.call(command))
    os.execv(command[0], command)
