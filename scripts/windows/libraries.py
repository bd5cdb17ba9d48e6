"""Fails if the folder needs a DLL that it lacks and a new Windows 10 lacks too.

No trial under Wine can show this: Wine has its own copies of Visual C++'s libraries.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

import pefile

_PART_OF_WINDOWS = re.compile(
    r"(api-ms-win-.*|advapi32|authz|bcrypt|comctl32|comdlg32|crypt32|d2d1|d3d9|d3d11|d3d12|dnsapi"
    r"|dwmapi|dwrite|dxgi|gdi32|imm32|iphlpapi|kernel32|mpr|msvcrt|ncrypt|netapi32|ntdll|ole32"
    r"|oleaut32|propsys|rpcrt4|secur32|setupapi|shell32|shlwapi|user32|userenv|uxtheme|version"
    r"|uiautomationcore|winhttp|winmm|ws2_32|wtsapi32)\.dll|winspool\.drv"
)


def imported_by(binary: Path) -> Iterator[str]:
    with pefile.PE(str(binary), fast_load=True) as file:
        imports = [pefile.DIRECTORY_ENTRY["IMAGE_DIRECTORY_ENTRY_IMPORT"]]
        file.parse_data_directories(imports, import_dllnames_only=True)
        for entry in getattr(file, "DIRECTORY_ENTRY_IMPORT", ()):
            yield entry.dll.decode().lower()


def main(folder: Path) -> None:
    binaries = [
        path for path in folder.rglob("*") if path.suffix.lower() in (".exe", ".dll", ".pyd")
    ]
    shipped = {path.name.lower() for path in binaries}
    missing = [
        f"{binary.name} needs {name}"
        for binary in binaries
        for name in imported_by(binary)
        if name not in shipped and not _PART_OF_WINDOWS.fullmatch(name)
    ]
    if missing:
        sys.exit("\n".join(["Neither shipped nor known to be part of Windows:", *missing]))
    print(f"All {len(binaries)} programs and libraries need only each other and Windows.")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
