"""Workbooks and JSON in and out.

The public names load on first use, so that the window need not wait for openpyxl to start.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from recrew.io.answers import Answers as Answers
    from recrew.io.atomic import SaveError as SaveError
    from recrew.io.book import Book as Book
    from recrew.io.export import export_option as export_option
    from recrew.io.export import save_book as save_book
    from recrew.io.export import write_template as write_template
    from recrew.io.findings import InputError as InputError
    from recrew.io.json_output import write_json as write_json
    from recrew.io.language import use_language as use_language
    from recrew.io.reading import read_book as read_book
    from recrew.io.samples import sample_path as sample_path
    from recrew.io.sentences import describe_option as describe_option
    from recrew.io.sentences import headline as headline

_HOMES = {
    "Answers": "answers",
    "Book": "book",
    "InputError": "findings",
    "SaveError": "atomic",
    "describe_option": "sentences",
    "export_option": "export",
    "headline": "sentences",
    "read_book": "reading",
    "sample_path": "samples",
    "save_book": "export",
    "use_language": "language",
    "write_json": "json_output",
    "write_template": "export",
}
__all__ = list(_HOMES)

if not TYPE_CHECKING:  # Else mypy would let any misspelt name pass.

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
