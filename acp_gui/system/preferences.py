"""What is remembered from one start to the next: recent files and the window's state."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QSettings, QStandardPaths

from acp_engine import places

_MOST_RECENT = 8


class Preferences:
    def __init__(self) -> None:
        self._store = QSettings(
            str(places.data_folder() / "window.ini"), QSettings.Format.IniFormat
        )

    @property
    def recent(self) -> list[Path]:
        return [Path(line) for line in str(self._store.value("recent", "")).splitlines()]

    @property
    def folder(self) -> Path:
        """Where the officer last worked."""
        documents = QStandardPaths.writableLocation(
            QStandardPaths.StandardLocation.DocumentsLocation
        )
        recent = next((path.parent for path in self.recent), documents)
        return Path(str(self._store.value("folder", "")) or recent)

    def keep_folder_of(self, path: Path) -> None:
        self._store.setValue("folder", str(path.absolute().parent))

    def add_recent(self, path: Path) -> None:
        paths = list(dict.fromkeys([path.absolute(), *self.recent]))[:_MOST_RECENT]
        self.keep_folder_of(path)
        self._store.setValue("recent", "\n".join(map(str, paths)))
        self._store.sync()

    @property
    def geometry(self) -> QByteArray:
        kept = self._store.value("geometry")
        return kept if isinstance(kept, QByteArray) else QByteArray()

    def keep_geometry(self, geometry: QByteArray) -> None:
        self._store.setValue("geometry", geometry)
        self._store.sync()
