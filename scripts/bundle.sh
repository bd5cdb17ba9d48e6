#!/bin/sh
# Builds the stand-alone folder, which needs no Python, in dist.
exec "${PYTHON:-python3}" "$(dirname "$0")/prepare.py" bundle "$@"
