"""Switches the language of our own words and of Qt's, such as those of its file dialog."""

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

from recrew.engine.messages import use_translator
from recrew.gui.services.preferences import SYSTEM_LANGUAGE
from recrew.io.language import CATALOGUES, system_language, use_language

# Never deleted, because a worker thread may be in the middle of a look-up.
_loaded: dict[tuple[str, str], QTranslator] = {}


def switch_language(choice: str) -> None:
    """`choice` is a language's code, or `system`. Views that exist keep their old words."""
    code = system_language() if choice == SYSTEM_LANGUAGE else choice
    use_language(code)
    QLocale.setDefault(QLocale(code))
    for translator in _loaded.values():
        QCoreApplication.removeTranslator(translator)
    if qt := _catalogue(
        QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath), "qtbase", code
    ):
        QCoreApplication.installTranslator(qt)
    if ours := _catalogue(str(CATALOGUES), "recrew", code):
        use_translator(lambda template: ours.translate("", template) or template)


def _catalogue(folder: str, name: str, code: str) -> QTranslator | None:
    key = folder, f"{name}_{code}.qm"
    if key not in _loaded:
        translator = QTranslator()
        if not translator.load(key[1], folder):
            return None
        _loaded[key] = translator
    return _loaded[key]
