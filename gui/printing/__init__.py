"""Printed pages and PDF."""

from recrew.gui.printing.output import save_pdf
from recrew.gui.printing.report import Part, Report

__all__ = ["Part", "Report", "save_pdf"]
