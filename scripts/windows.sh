#!/bin/sh
# On Debian: builds the Windows installer and the portable zip, and tries them under Wine.
python=${PYTHON:-python3}
if ! command -v "$python" >/dev/null; then
    [ "$(id -u)" = 0 ] || sudo=sudo
    $sudo sh -c 'apt-get update && apt-get install -y --no-install-recommends python3' || exit
fi
exec "$python" "$(dirname "$0")/prepare.py" windows "$@"
