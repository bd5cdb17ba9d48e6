#!/bin/sh
# Sets Recrew up, if need be, and opens the window.
exec "${PYTHON:-python3}" "$(dirname "$0")/prepare.py" run "$@"
