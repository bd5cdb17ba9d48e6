"""The files that spreadsheet programs save: Excel's and OpenDocument's."""
