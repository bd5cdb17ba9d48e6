import pytest
from PySide6.QtWidgets import QApplication, QFormLayout
from tiny import key

from recrew.engine.disruptions import Delay


@pytest.mark.parametrize("target", ["by", "note"])
def test_a_click_beside_the_open_list_of_completions_counts(user, workbook, target):
    def fill(dialog):
        user.wait(dialog.page.operation.hasFocus, timeout=5000)
        user.type("2")
        assert QApplication.activePopupWidget()
        if target == "note":
            user.click(dialog.note)
            user.type("late")
        user.click(dialog.page.by)
        user.type("35")
        dialog.accept()

    user.open(workbook)
    user.do(user.actions.record, fill)
    assert user.plan.disruptions == (Delay(key(2), 35, note="late" * (target == "note")),)


def test_a_click_on_a_disabled_field_chooses_its_radio_button(user, workbook):
    def fill(dialog):
        dialog.page.operation.set_value(key(2))
        user.wait(dialog.isActiveWindow, timeout=5000)
        user.click(dialog.page.until)
        user.type("17")
        dialog.accept()

    user.open(workbook)
    user.do(user.actions.record, fill)
    assert user.plan.disruptions == (Delay(key(2), until=17),)


@pytest.mark.parametrize(
    "action", ["record", "lock", "manual_edit", "add_operation", "new", "set_now"]
)
def test_every_label_gives_its_field_the_focus(user, week, action):
    def click_labels(dialog):
        user.wait(dialog.isActiveWindow, timeout=5000)
        for kind in getattr(dialog, "pages", [None]):
            if kind:
                dialog.choose_kind(kind)
            for label, field in rows_of(dialog):
                if getattr(label, "isChecked", bool)() and not label.autoExclusive():
                    label.click()
                user.click(label, label.rect().adjusted(0, 0, 12 - label.width(), 0))
                focus = QApplication.focusWidget()
                assert field is focus or field.isAncestorOf(focus), label.text()
        dialog.reject()

    week(1, 8)
    user.do(getattr(user.actions, action), click_labels)
    assert user.clicks


def rows_of(dialog):
    for form in dialog.findChildren(QFormLayout):
        for at in range(form.rowCount()):
            label = form.itemAt(at, QFormLayout.ItemRole.LabelRole)
            if label and label.widget().isVisible() and label.widget().text():
                field = form.itemAt(at, QFormLayout.ItemRole.FieldRole)
                yield label.widget(), field.widget() or field.layout().itemAt(0).widget()
