"""`recrew sample`: a copy of a made-up plan."""

from argparse import Namespace

from recrew.io.atomic import write_atomically
from recrew.io.commands.outputs import tell_saved
from recrew.io.commands.template import check_new_file
from recrew.io.export.backup import keeping_backup
from recrew.io.samples import sample_path


def run(options: Namespace) -> int:
    check_new_file(options)
    with keeping_backup(options.file) as backup:
        write_atomically(options.file, sample_path(options.name).read_bytes())
    tell_saved(options.file, backup)
    return 0
