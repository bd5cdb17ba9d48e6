from windows import pins
from windows.requirements import unmet


def test_all_that_pyproject_asks_for_is_pinned_with_a_hash():
    assert unmet(pins.wanted(), pins.pinned()) == [], pins.REMEDY


def test_a_missing_or_outdated_pin_is_found_as_windows_would_see_it():
    requirements = [
        "Fine_Name>=1",
        "absent",
        "old>=2",
        "native; sys_platform == 'win32'",
        "foreign; sys_platform == 'linux'",
        "optional; extra == 'more'",
    ]
    found = unmet(requirements, {"fine-name": "1.5", "old": "1.9"})
    assert [pins.name_of(each) for each in found] == ["absent", "old", "native"]
