"""The workbook's sheets, columns and words, for readers and writers alike."""
