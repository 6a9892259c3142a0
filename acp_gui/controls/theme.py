"""The window's colours, light and dark."""

from dataclasses import dataclass

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication


@dataclass(frozen=True)
class Colours:
    window: str
    paper: str
    shade: str
    line: str
    text: str
    quiet: str
    accent: str
    on_accent: str
    selection: str
    bad: str
    bad_paper: str
    caution: str
    caution_paper: str
    # The tints of a budget's cells.
    name_paper: str
    income_paper: str
    cost_paper: str


LIGHT = Colours(
    *("#F4F6F3", "#FFFFFF", "#EAF0EB", "#CDD6CF", "#1B231E", "#56625A"),
    *("#1F6B45", "#FFFFFF", "#C8E4D2", "#A81C13", "#FDE3E0", "#8A4B00", "#FFF1D0"),
    *("#F5E3A6", "#DDF0E2", "#E1ECF8"),
)
DARK = Colours(
    *("#1E2320", "#272D29", "#313934", "#47524B", "#E9EEEA", "#A9B5AD"),
    *("#72CB9A", "#0E1F16", "#2F5C44", "#FFA79E", "#5A2622", "#F2BE6B", "#4A3A18"),
    *("#554A1C", "#24452F", "#263C54"),
)
_STYLE = """
QTabWidget#pages::pane {{ border: 0; border-top: 1px solid {line}; }}
QTabWidget::pane {{ border: 0; }}
QTabBar::tab {{
    padding: 6px 14px; border: 0; border-bottom: 3px solid transparent; color: {quiet};
}}
QTabWidget#pages > QTabBar::tab {{ padding: 10px 18px; font-weight: 600; }}
QTabBar::tab:selected {{ color: {accent}; border-bottom-color: {accent}; }}
QTabBar::tab:hover, QTabBar::tab:focus {{ background: {shade}; }}
QPushButton {{
    padding: 5px 14px; border: 1px solid {line}; border-radius: 4px; background: {paper};
}}
QPushButton:hover {{ background: {shade}; }}
QPushButton:focus {{ border-color: {text}; }}
QPushButton[role="main"] {{ background: {accent}; color: {on_accent}; font-weight: 600; }}
QPushButton:disabled {{ background: {window}; color: {quiet}; }}
QLineEdit[bad="true"] {{ background: {bad_paper}; border: 1px solid {bad}; padding: 2px; }}
QLineEdit[doubted="true"] {{
    background: {caution_paper}; border: 1px dashed {caution}; padding: 2px;
}}
QRadioButton::indicator {{
    width: 12px; height: 12px; border: 1px solid {quiet}; border-radius: 7px; background: {paper};
}}
QRadioButton::indicator:checked {{ width: 6px; height: 6px; border: 4px solid {accent}; }}
QLabel[role="quiet"] {{ color: {quiet}; }}
QLabel[role="bad"] {{ color: {bad}; }}
QLabel[role="caution"] {{ color: {caution}; }}
QLabel[role="strong"] {{ font-weight: 600; }}
QLabel[role="heading"] {{ font-size: {heading}pt; font-weight: 600; }}
QLabel[role="title"] {{ font-size: {title}pt; font-weight: 600; color: {accent}; }}
QFrame#strip {{ background: {paper}; border-top: 1px solid {line}; }}
QFrame#banner {{ background: {selection}; }}
QFrame#doubts {{ background: {caution_paper}; border: 1px solid {caution}; }}
QFrame#card {{ background: {paper}; border: 1px solid {line}; border-radius: 6px; }}
QTableView, QListWidget, QTextBrowser {{ border: 1px solid {line}; gridline-color: {shade}; }}
QListWidget#faults {{ color: {bad}; border-color: {bad}; }}
QHeaderView::section {{
    background: {shade}; color: {text}; border: 0; padding: 3px 5px;
    border-right: 1px solid {line}; border-bottom: 1px solid {line};
}}
QHeaderView, QTableCornerButton::section {{ background: {paper}; border: 0; }}
QProgressBar {{ border: 0; background: {shade}; max-height: 6px; }}
QProgressBar::chunk {{ background: {accent}; }}
"""
_IMPORT_STYLE = """
#import QFrame#card {{ border-color: {shade}; border-radius: 9px; }}
#import QScrollArea, #import QWidget#checklist {{ background: {paper}; }}
#import QFrame#item {{ border: 0; border-bottom: 1px solid {shade}; }}
#import QFrame#item:focus {{ background: {window}; }}
#import QLabel[role="section"] {{ font-size: {section}pt; font-weight: 600; }}
#import QPushButton {{ padding: 6px 12px; border-radius: 6px; }}
#import QPushButton:checked {{ background: {selection}; border-color: {accent}; }}
#import QPushButton:checked:focus {{ border-color: {text}; }}
#import QPushButton[role="link"], #import QPushButton[role="aside"] {{
    padding: 0 2px; border-color: transparent; border-radius: 3px; background: transparent;
    color: {accent}; text-align: left;
}}
#import QPushButton[role="link"] {{ padding: 3px 0; font-weight: 600; }}
#import QPushButton[role="aside"] {{ color: {quiet}; }}
#import QPushButton[role="aside"]:hover {{ color: {accent}; }}
#import QPushButton[role="link"]:focus, #import QPushButton[role="aside"]:focus {{
    border-color: {text};
}}
#import QPushButton#more {{ padding-right: 28px; }}
#import QComboBox, #import QLineEdit {{
    padding: 6px 8px; border: 1px solid {line}; border-radius: 6px; background: {paper};
}}
#import QComboBox:focus, #import QLineEdit:focus {{ border-color: {text}; }}
#import QLineEdit[bad="true"] {{ background: {bad_paper}; border-color: {bad}; }}
#import QComboBox::drop-down {{ border: 0; width: 20px; }}
#import QTabBar::tab {{ padding: 4px 8px; border-bottom-width: 2px; }}
#import QTableView {{ border-color: {shade}; }}
#import QTableView#sheet {{ border: 0; selection-background-color: transparent; }}
#import QHeaderView::section, #import QTableCornerButton::section {{
    background: {window}; color: {quiet};
    border-right: 1px solid {shade}; border-bottom: 1px solid {shade};
}}
#import QScrollBar {{ background: {paper}; border: 0; }}
#import QScrollBar:vertical {{ width: 12px; }}
#import QScrollBar:horizontal {{ height: 12px; }}
#import QScrollBar::handle {{ background: {line}; border-radius: 4px; margin: 2px; }}
#import QScrollBar::handle:vertical {{ min-height: 28px; }}
#import QScrollBar::handle:horizontal {{ min-width: 28px; }}
#import QScrollBar::handle:hover {{ background: {quiet}; }}
#import QScrollBar::add-line, #import QScrollBar::sub-line {{ width: 0; height: 0; }}
#import QScrollBar::add-page, #import QScrollBar::sub-page {{ background: none; }}
#import QAbstractScrollArea::corner {{ background: {paper}; border: 0; }}
#import QSplitter::handle {{ background: transparent; }}
"""


def colours() -> Colours:
    return DARK if QApplication.palette().window().color().lightness() < 128 else LIGHT


def install(application: QApplication) -> None:
    """Follow the system's light or dark setting."""
    hints = application.styleHints()

    def follow_system() -> None:
        apply(application, DARK if hints.colorScheme() == Qt.ColorScheme.Dark else LIGHT)

    application.setStyle("Fusion")
    hints.colorSchemeChanged.connect(follow_system)
    follow_system()


def apply(application: QApplication, chosen: Colours) -> None:
    role = QPalette.ColorRole
    palette = QPalette(QColor(chosen.paper), QColor(chosen.window))
    for colour, roles in (
        (chosen.paper, (role.Base, role.Button, role.ToolTipBase)),
        (chosen.shade, (role.AlternateBase,)),
        (chosen.text, (role.Text, role.WindowText, role.ButtonText, role.ToolTipText)),
        (chosen.text, (role.HighlightedText,)),
        (chosen.quiet, (role.PlaceholderText,)),
        (chosen.selection, (role.Highlight,)),
        (chosen.accent, (role.Link, role.Accent)),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(chosen.quiet))
    application.setPalette(palette)
    size = application.font().pointSizeF()
    sizes = {"section": size + 1, "heading": size + 3, "title": size + 10}
    application.setStyleSheet((_STYLE + _IMPORT_STYLE).format(**vars(chosen), **sizes))
