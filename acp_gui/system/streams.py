"""Stands in for the output streams, which a windowed program on Windows does not have."""

import io
import sys

from acp_engine.log import LOG


def send_missing_streams_to_log() -> None:
    # Writing to a stream that is None would end the program.
    sys.stdout = sys.stdout or _ToLog()
    sys.stderr = sys.stderr or _ToLog()


class _ToLog(io.StringIO):
    def write(self, text: str) -> int:
        if text.strip():
            LOG.info(text.rstrip())
        return len(text)
