"""`recrew sample`: a copy of a made-up plan."""

from argparse import Namespace

from recrew.engine.messages import tr
from recrew.io.atomic import write_atomically
from recrew.io.commands.console import tell
from recrew.io.commands.template import check_new_file
from recrew.io.samples import sample_path


def run(options: Namespace) -> int:
    check_new_file(options)
    write_atomically(options.file, sample_path(options.name).read_bytes())
    tell(tr("Saved “{path}”.", path=options.file))
    return 0
