"""Shows a search's real trace at a pace that the eye can follow."""

from collections.abc import Callable

from PySide6.QtCore import QObject, QTimer

# A whole trace has about 180 points, and so takes about three seconds.
_FRAME_MS = 33
_POINTS_A_FRAME = 2


class Replay(QObject):
    def __init__(self, parent: QObject, on_frame: Callable[[], object]) -> None:
        super().__init__(parent)
        self.points: list[tuple[int, float]] = []
        self._shown = 0
        self._on_frame = on_frame
        self._timer = QTimer(self)
        self._timer.setInterval(_FRAME_MS)
        self._timer.timeout.connect(self._advance)

    @property
    def shown(self) -> list[tuple[int, float]]:
        return self.points[: self._shown]

    @property
    def is_playing(self) -> bool:
        return self._shown < len(self.points)

    def clear(self) -> None:
        self._timer.stop()
        self.points, self._shown = [], 0

    def add(self, evaluations: int, profit: float) -> None:
        self.points.append((evaluations, profit))
        if not self._timer.isActive():
            self._timer.start()

    def skip_to_end(self) -> None:
        self._shown = len(self.points)
        self._advance()

    def _advance(self) -> None:
        self._shown = min(len(self.points), self._shown + _POINTS_A_FRAME)
        if not self.is_playing:
            self._timer.stop()
        self._on_frame()
