"""Lists what a program can rely on: names, arguments, attributes, options and JSON keys.

`python -m tests.interface` prints the list, which is how a release's is kept in `samples`.
"""

import contextlib
import dataclasses
import inspect
import io
import json
import re
import tempfile
from pathlib import Path

import acp_engine
from acp_engine.cli import main

SAMPLES = Path(__file__).parent / "samples"
# Deeper than this, a plan only holds other plans.
_DEEPEST = 3


def interface(folder):
    found = set()
    for name in acp_engine.__all__:
        found |= {name, *_arguments(name, getattr(acp_engine, name))}
    for command in ("solve", "compare", "example", "template"):
        found |= {f"acp {command} {flag}" for flag in re.findall(r"--[a-z-]+", _run(command, "-h"))}
    for name in ("taung", "smallholder", "village", "garden", "canal"):
        _run("example", folder / f"{name}.xlsx", "--name", name)
    found |= {f"acp example --name {path.stem}" for path in folder.glob("*.xlsx")}
    for path in (*SAMPLES.glob("*.xlsx"), *folder.glob("*.xlsx")):
        found |= _keys("solve", json.loads(_run("solve", path, "--json")))
        found |= _attributes("Plan", acp_engine.solve(acp_engine.read_scheme(path)))
    unclear = folder / "unclear.csv"
    unclear.write_text("Crop,Yield (t/ha),Price (per t),Misc\nMaize,4,200,300\n", encoding="utf-8")
    found |= _keys("questions", json.loads(_run("solve", unclear, "--area", 1, "--json")))
    try:
        acp_engine.read_scheme(unclear, area=1)
    except acp_engine.InputError as error:
        found |= _attributes("InputError", error)
    path = SAMPLES / "version-1-taung.xlsx"
    found |= _keys("no plan", json.loads(_run("solve", path, "--quota", 1, "--json")))
    study = _run("compare", path, "--runs", 2, "--evaluations", 100, "--json")
    found |= _keys("compare", json.loads(study))
    for settings in ({"quota": 1}, {"area": -1}):
        try:
            acp_engine.solve(acp_engine.read_scheme(path, **settings))
        except (acp_engine.NoPlanError, acp_engine.InputError) as error:
            found |= _attributes(type(error).__name__, error)
    return sorted(found)


def _run(*arguments):
    with (
        contextlib.redirect_stdout(io.StringIO()) as out,
        contextlib.redirect_stderr(io.StringIO()),
        contextlib.suppress(SystemExit),
    ):
        main([str(argument) for argument in arguments])
    return out.getvalue()


def _arguments(name, thing):
    if inspect.isclass(thing):
        yield from (f"{name} is a {base.__name__}" for base in thing.__mro__[1:-1])
        if thing in (acp_engine.Plan, acp_engine.SolverError):
            return
    for at, each in enumerate(inspect.signature(thing).parameters.values()):
        yield f"{name}({each.name}=)"
        if each.kind is not each.KEYWORD_ONLY:
            yield f"{name}({each.name}) is argument {at + 1}"
        if each.default is not each.empty:
            yield f"{name}({each.name}) is {each.default!r} if left out"


def _attributes(path, thing):
    if isinstance(thing, dict | tuple | list):
        items = thing.values() if isinstance(thing, dict) else thing
        return {found for item in items for found in _attributes(f"{path}[]", item)}
    is_record = dataclasses.is_dataclass(thing) or isinstance(thing, Exception)
    if not is_record or path.count(".") >= _DEEPEST:
        return set()
    found = set()
    for name in dir(thing):
        if not name.startswith("_") and not hasattr(Exception, name):
            found |= {f"{path}.{name}", *_attributes(f"{path}.{name}", getattr(thing, name))}
    return found


def _keys(path, value):
    if isinstance(value, list):
        return {found for item in value for found in _keys(f"{path}[]", item)}
    pairs = value.items() if isinstance(value, dict) else ()
    return {
        found for key, item in pairs for found in (f"{path}/{key}", *_keys(f"{path}/{key}", item))
    }


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        print("\n".join(interface(Path(scratch))))
