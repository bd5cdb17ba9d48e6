"""The made-up plans that ship with Recrew."""

from pathlib import Path

from recrew.io.language import current_language

SAMPLES = ("valve", "shop")
FOLDER = Path(__file__).resolve().parent.parent / "resources" / "samples"


def sample_path(name: str = "valve") -> Path:
    """The sample's workbook, in the language in use."""
    if name not in SAMPLES:
        raise ValueError(f"{name!r} is not one of {', '.join(SAMPLES)}")
    return FOLDER / f"{name}_{current_language()}.xlsx"


def is_sample(path: Path) -> bool:
    """Whether a file belongs to the installation, and so is no place to save to."""
    return path.resolve().parent == FOLDER
