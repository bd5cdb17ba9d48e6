#!/bin/sh
# Sets Recrew up, if need be, and runs the tests and the static checks.
exec "${PYTHON:-python3}" "$(dirname "$0")/prepare.py" test "$@"
