"""Sample workbooks, icons and translations."""
