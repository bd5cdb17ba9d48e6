"""What `run-script SCRIPT [ARGUMENTS]` runs: a script, on the stand-alone folder's own libraries.

The build and its trial put this program in the folder while they need it. Users do not get it.
"""

import runpy
import sys

del sys.argv[0]
runpy.run_path(sys.argv[0], run_name="__main__")
