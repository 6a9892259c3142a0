"""Where the shipped resources and the user's own folders are."""

import os
from pathlib import Path

import platformdirs

_FOLDER_NAME = "AnnualCropPlanner"


def resource(name: str) -> Path:
    """A shipped file: inside this package when installed, beside it in a checkout."""
    package = Path(__file__).parent
    installed = package / "resources"
    return (installed if installed.is_dir() else package.parent / "resources") / name


def cache_folder() -> Path:
    return _folder("cache", platformdirs.user_cache_path(_FOLDER_NAME, appauthor=False))


def data_folder() -> Path:
    return _folder("data", platformdirs.user_data_path(_FOLDER_NAME, appauthor=False))


def _folder(name: str, usual: Path) -> Path:
    home = os.environ.get("ACP_HOME")
    return Path(home) / name if home else usual
