"""Workbooks out: a chosen option with its report, the plan alone, and the template."""

from recrew.io.export.workbooks import check_target, export_option, save_book, write_template

__all__ = ["check_target", "export_option", "save_book", "write_template"]
