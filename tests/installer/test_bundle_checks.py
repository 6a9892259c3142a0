from importlib.metadata import version
from pathlib import Path

from installer import licences
from installer.contents import lacking_in
from installer.wine.session import Wine
from installer.wine.stand_ins import stand_ins_in


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    return folder


def test_a_missing_resource_module_or_late_import_is_named(tmp_path):
    source = {
        "resources/icon.svg": "",
        "resources/words/fr.toml": "",
        "acp_engine/__init__.py": "import json, numpy\ndef late():\n    from xlrd import book",
        "acp_engine/as_source.py": "from PySide6.QtCore import Qt",
        "acp_engine/by_name.py": "",
    }
    inside = ("acp_engine/resources/icon.svg", "acp_engine/as_source.py", "PySide6/QtCore.pyd")
    archive = ("PYZ-00.pyz", [("acp_engine", "", "PYMODULE"), ("numpy", "", "PYMODULE")])
    write(tmp_path / "bundle/_internal", dict.fromkeys(inside, ""))
    frozen = write(tmp_path / "frozen", {"planner/PYZ-00.toc": repr(archive)})
    lacking = lacking_in(tmp_path / "bundle", frozen, write(tmp_path / "source", source))
    assert lacking == ["acp_engine.by_name", "resources/words/fr.toml", "xlrd"]


def test_a_stand_in_is_found_by_name_by_content_or_by_wines_mark(tmp_path):
    wine = Wine(tmp_path, display="")
    libraries = ("ucrtbase.dll", "ucrtbase_of_wine.dll", "icuuc.dll", "mscms.dll")
    write(wine.system, {name: f"our {name}" for name in libraries})
    write(wine.system.parent / "Fonts", {"arial.ttf": "regular", "arialbd.ttf": "bold"})
    strays = {"ICUUC.DLL": "", "deep/renamed.dll": "our mscms.dll", "x.dll": "MZ Wine builtin DLL"}
    bundle = write(tmp_path / "bundle", strays | {"Qt6Core.dll": "MZ Qt"})
    assert set(stand_ins_in(bundle, wine)) == {bundle / name for name in strays}


def test_the_licences_are_text_and_complete_and_say_where_the_source_is(tmp_path):
    assert not licences.is_a_licence(Path("PySide6/qml/quicktoolingplugin.dll"))
    licences.main(tmp_path / "licences.txt")
    text = (tmp_path / "licences.txt").read_text(encoding="utf-8")
    assert "\0" not in text
    for name in ("numpy", "highspy", "fpdf2", "openpyxl", "numba", "pyqtgraph"):
        assert f"\n{name} {version(name)}\n" in text
    for said in ("GNU LESSER GENERAL PUBLIC LICENSE", "official_releases/qt/", "py-pdf/fpdf2"):
        assert said in text
