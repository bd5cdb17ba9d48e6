# PyInstaller's recipe. freezing.py runs it in a scratch folder, beside inputs.json.
import json
import os
import re
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_all

inputs = json.loads(Path("inputs.json").read_text())

# Our libraries use these if they find them, and a developer's environment may have them.
OPTIONAL = {
    *("scipy", "matplotlib", "pandas", "PIL", "tkinter", "IPython", "lxml", "setuptools"),
    *("pytest", "hypothesis", "mypy", "pygments", "rich", "cffi", "yaml", "readline"),
    *("win32com", "PySide6.QtNetwork"),
}
# PyInstaller's hooks know what these need. Other libraries are taken whole, since they may load
# modules and data by name.
HOOKED = {"PySide6", "shiboken6", "pyqtgraph", "numpy", "numba", "llvmlite"}
# Software OpenGL, numba's thread pools, Qt's touch server, and languages that we do not speak.
UNUSED = re.compile(
    r"opengl32sw|qdirect2d|tbbpool|omppool|vcomp140|tuiotouch|translations.qt(?!.*_(zh_CN|en)\.)",
    re.IGNORECASE,
)


def windows_resources(name):
    """The icon, and the name that the task bar and Task Manager show."""
    from PyInstaller.utils.win32 import versioninfo as info

    version = inputs["version"]
    numbers = (*map(int, re.findall(r"\d+", version)[:3]), 0)
    texts = {"FileDescription": name, "ProductName": "Recrew", "ProductVersion": version}
    table = info.StringTable("040904B0", [info.StringStruct(*each) for each in texts.items()])
    english = info.VarFileInfo([info.VarStruct("Translation", [0x0409, 0x04B0])])
    fixed, parts = info.FixedFileInfo(numbers, numbers), [info.StringFileInfo([table]), english]
    return {"icon": "app.ico", "version": info.VSVersionInfo(fixed, parts)}


def program(name, script, console):
    others = {"start", "run_script"} - {script}
    scripts = [each for each in analysis.scripts if each[0] not in others]
    resources = windows_resources(name) if os.name == "nt" else {}
    return EXE(archive, scripts, name=name, console=console, exclude_binaries=True, **resources)


libraries = {name.split(".")[0] for name in inputs["modules"]} - sys.stdlib_module_names - HOOKED
whole = [collect_all(name, include_py_files=False) for name in sorted(libraries)]
analysis = Analysis(
    ["start.py", "run_script.py"],
    datas=[file for files, _, _ in whole for file in files],
    hiddenimports=inputs["modules"] + [name for _, _, names in whole for name in names],
    excludes=["recrew", *sorted(OPTIONAL - set(inputs["modules"]))],
)
archive = PYZ(analysis.pure)
files = [each for each in analysis.binaries + analysis.datas if not UNUSED.search(each[0])]
COLLECT(
    program("Recrew", "start", console=False),
    program("recrew-cli", "start", console=True),
    program("run-script", "run_script", console=True),
    files,
    name="Recrew",
)
Path("frozen.json").write_text(json.dumps([each[0] for each in analysis.pure]))
