# PyInstaller's recipe. standalone.py runs it in a folder that holds the source as recrew/.
import os
from pathlib import Path

from PyInstaller.utils.hooks import copy_metadata

here = Path(SPECPATH)
sources = (path.relative_to(here).with_suffix("") for path in here.glob("recrew/**/*.py"))
# Some modules are imported by name at run time, so all are listed.
modules = [".".join(path.parts).removesuffix(".__init__") for path in sources]
resources = [
    (str(folder), f"recrew/resources/{folder.name}")
    for folder in (here / "recrew" / "resources").iterdir()
    if folder.is_dir()
]

analysis = Analysis(
    ["start.py"],
    pathex=[str(here)],
    hiddenimports=modules,
    datas=resources + copy_metadata("recrew"),
    # numba keeps compiled kernels beside their source file, so that must be a real file.
    module_collection_mode={"recrew.engine": "py"},
    # Our libraries use these if they find them, and a developer's environment may have them.
    excludes=[
        *("scipy", "matplotlib", "pandas", "PIL", "tkinter", "IPython", "lxml", "setuptools"),
        *("pytest", "hypothesis", "mypy", "pygments", "rich", "cffi", "yaml", "readline"),
    ],
)
archive = PYZ(analysis.pure)
shared = {"exclude_binaries": True, "icon": "app.ico" if os.name == "nt" else None}
window = EXE(archive, analysis.scripts, name="Recrew", console=False, **shared)
command_line = EXE(archive, analysis.scripts, name="recrew-cli", console=True, **shared)
COLLECT(window, command_line, analysis.binaries, analysis.datas, name="Recrew")
