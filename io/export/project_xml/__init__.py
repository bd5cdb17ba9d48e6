"""A chosen schedule as Microsoft Project XML."""

from recrew.io.export.project_xml.document import write_project_xml

__all__ = ["write_project_xml"]
