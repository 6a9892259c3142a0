"""Writes the icon and the version details that Windows shows, into the folder that it is given."""

import sys
from pathlib import Path

from PIL import Image
from PySide6.QtCore import QSize
from PySide6.QtGui import QGuiApplication, QImageReader

from acp_engine.places import resource
from acp_engine.version import PRODUCT, __version__

_SIZES = [(size, size) for size in (16, 24, 32, 48, 64, 256)]


def version_details(program: str) -> str:
    """In the form that PyInstaller reads."""
    numbers = (*(int(part) for part in __version__.split(".")), 0)
    texts = {
        "ProductName": PRODUCT,
        "FileDescription": PRODUCT,
        "ProductVersion": __version__,
        "FileVersion": __version__,
        "OriginalFilename": f"{program}.exe",
    }
    strings = ", ".join(f"StringStruct({key!r}, {text!r})" for key, text in texts.items())
    return (
        f"VSVersionInfo(ffi=FixedFileInfo(filevers={numbers}, prodvers={numbers}), kids=["
        f"StringFileInfo([StringTable('040904B0', [{strings}])]), "
        "VarFileInfo([VarStruct('Translation', [1033, 1200])])])"
    )


def main(folder: Path) -> None:
    _application = QGuiApplication(["branding", "-platform", "offscreen"])
    reader = QImageReader(str(resource("icon.svg")))
    reader.setScaledSize(QSize(*_SIZES[-1]))
    reader.read().save(str(folder / "icon.png"))
    Image.open(folder / "icon.png").save(folder / "icon.ico", sizes=_SIZES)
    for program in ("acp", "acp-gui"):
        (folder / f"{program}.version").write_text(version_details(program), encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
