"""Packs the stand-alone folder as an installer and as a portable zip."""

import shutil
import subprocess
from pathlib import Path

from bundling import project


def installer_in(target: Path) -> Path:
    return target / f"Recrew-{project.version()}-setup.exe"


def zip_in(target: Path) -> Path:
    return target / f"Recrew-{project.version()}-portable.zip"


def pack(folder: Path, icon: Path, target: Path) -> list[Path]:
    print("Packing the installer and the zip.", flush=True)
    target.mkdir(parents=True, exist_ok=True)
    values = {
        "VERSION": project.version(),
        "FOLDER": folder,
        "KILOBYTES": sum(path.stat().st_size for path in folder.rglob("*")) // 1024,
        "ICON": icon,
        "OUTPUT": installer_in(target),
    }
    defines = [f"-D{name}={value}" for name, value in values.items()]
    script = Path(__file__).with_name("installer.nsi")
    subprocess.run(
        ["makensis", "-V2", "-WX", "-INPUTCHARSET", "UTF8", *defines, script], check=True
    )
    shutil.make_archive(str(zip_in(target).with_suffix("")), "zip", folder.parent, folder.name)
    return [installer_in(target), zip_in(target)]
