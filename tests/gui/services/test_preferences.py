import os

from recrew.gui.services import preferences


def test_a_last_folder_that_now_denies_access_gives_way_to_another(tmp_path, monkeypatch):
    def deny(path, *arguments, stat=os.stat, **options):
        if str(path) == str(tmp_path):
            raise PermissionError(13, "Access is denied")
        return stat(path, *arguments, **options)

    preferences.set_last_folder(tmp_path)
    assert preferences.last_folder() == tmp_path
    tmp_path.rmdir()  # Windows' isdir() does not go through os.stat.
    monkeypatch.setattr(os, "stat", deny)
    other = preferences.last_folder()
    assert other != tmp_path and other.is_dir()
