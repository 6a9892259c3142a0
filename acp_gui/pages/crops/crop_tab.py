"""What the crop's panel asks of each of its tabs."""

from PySide6.QtWidgets import QWidget

from acp_gui.state.document import Finding


class CropTab(QWidget):
    def is_of_use(self) -> bool:
        """Whether the scheme has anything for this tab to show."""
        return True

    def show_crop(self, crop: int) -> None:
        """Shows a crop row. It is called only while the tab is in sight, and the row has a name."""
        raise NotImplementedError

    def crop_of(self, finding: Finding) -> int | None:
        """The crop row under which this tab shows the cell. None if it has no such cell."""
        raise NotImplementedError

    def go_to(self, finding: Finding | None) -> None:
        """Take the keys: at that cell, or else where typing would begin."""
        raise NotImplementedError
