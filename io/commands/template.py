"""`recrew template`: a workbook to fill in."""

import os
from argparse import Namespace

from recrew.engine.messages import Message
from recrew.io.atomic import SaveError
from recrew.io.commands.outputs import tell_saved
from recrew.io.export.backup import keeping_backup
from recrew.io.export.workbooks import check_target, write_template


def run(options: Namespace) -> int:
    check_new_file(options)
    with keeping_backup(options.file) as backup:
        write_template(options.file)
    tell_saved(options.file, backup)
    return 0


def check_new_file(options: Namespace) -> None:
    """A file of that name may be a template that someone has filled in."""
    check_target(options.file)
    if os.path.lexists(options.file) and not options.overwrite:
        name = options.file.name
        raise SaveError(
            Message("“{name}” exists. Give another name, or add --overwrite.", name=name)
        )
