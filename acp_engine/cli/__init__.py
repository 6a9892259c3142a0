"""The `acp` command. It needs no display and never imports Qt."""

from acp_engine.cli.commands import main

__all__ = ["main"]
