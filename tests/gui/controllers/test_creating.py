from datetime import datetime

from driver import name_file, press, type_into
from tiny import key

from recrew.io.importing.reader import read_book


def enter(name, duration, people, button):
    def fill(dialog):
        if dialog.windowTitle() == "New plan":
            type_into(dialog.project, "Pump 7/2")
        for field, text in (("name", name), ("duration", duration), ("people", people)):
            type_into(getattr(dialog.fields, field), text)
        press(button)(dialog)

    return fill


def test_a_new_plan_is_typed_in_saved_and_read_back(user, set_clock, tmp_path):
    set_clock(datetime(2027, 3, 5, 15))
    user.do(
        user.actions.new,
        enter("Strip", "1 day", "Ann, Bob", "Create, and enter the next operation"),
        enter("Clean", "90 min", "ann", "Add, and enter the next"),
        enter("Dry", "3", "", "Add"),
    )
    user.settle()
    assert user.document.book.calendar.origin == datetime(2027, 3, 8, 8)
    assert not user.search.impact.conflicts
    user.do(user.actions.save, name_file(tmp_path / "pump.xlsx"))
    plan = read_book(tmp_path / "pump.xlsx").plan
    rows = [(each.name, each.start, each.crew) for each in plan.operations]
    assert rows == [("Strip", 0, ("Ann", "Bob")), ("Clean", 8, ("Ann",)), ("Dry", 9.5, ())]
    assert list(plan.roster) == ["Ann", "Bob"] and plan.projects[0].due == 80


def test_an_added_operation_waits_for_its_people_and_a_new_name_joins_the_roster(user, workbook):
    user.open(workbook)
    before = user.plan
    user.session.select_operation(key(2))
    user.do(user.actions.add_operation, enter("Paint", "5", "a1, Cy", "Add"))
    *others, added = user.plan.operations
    assert tuple(others) == before.operations and "Cy" in user.plan.roster
    assert (added.key, added.start, added.links[0].predecessor) == (key(7), 60, key(2))
    user.do(user.actions.undo)
    assert user.plan == before
