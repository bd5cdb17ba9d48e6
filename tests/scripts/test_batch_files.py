import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(os.name != "nt", reason="they need Windows' cmd")


@pytest.mark.parametrize("name", ["run.bat", "test.bat", "bundle.bat"])
def test_a_batch_file_waits_only_after_an_error_that_would_vanish(name, tmp_path):
    def says(status, *arguments):
        (tmp_path / "prepare.py").write_text(f"raise SystemExit({status})")
        settings = {**os.environ, "PATH": f"{Path(sys.executable).parent};{os.environ['PATH']}"}
        command = ["cmd", "/c", name, *arguments]
        done = subprocess.run(command, cwd=tmp_path, env=settings, input=b" ", capture_output=True)
        assert done.returncode == status
        return done.stdout.strip()  # Only `pause` says anything.

    shutil.copy(Path(__file__).parents[2] / "scripts" / name, tmp_path)
    assert says(3)
    assert not says(0)
    assert not says(3, "solve", "plan.xlsx")
