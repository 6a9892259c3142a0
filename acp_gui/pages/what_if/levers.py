"""The sliders that move water, rain, prices, yields and the price of a cost item."""

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QSlider, QSpinBox, QWidget

from acp_engine import Scheme
from acp_engine.model.hectare import harvests_of
from acp_engine.model.scheme import Lever
from acp_engine.model.what_if import WhatIf, priced_items
from acp_engine.notation.names import fold
from acp_gui.controls.widgets import Choice, column, label, named, row, tr

_AS_IT_IS = 100


class Slider(QWidget):
    """A percentage of what the scheme has."""

    moved = Signal(int)

    def __init__(self, title: str, most: int = 200) -> None:
        super().__init__()
        self._most = most
        self.slider = named(QSlider(Qt.Orientation.Horizontal), title)
        self.box = named(QSpinBox(suffix="%", singleStep=5), title)
        self.slider.valueChanged.connect(self.box.setValue)
        self.box.valueChanged.connect(self.slider.setValue)
        self.box.valueChanged.connect(self.moved)
        self.put(1)
        self.setLayout(column(row(label(title), None, self.box), self.slider, spacing=0))

    def put(self, factor: float) -> None:
        percent = round(factor * _AS_IT_IS)
        with QSignalBlocker(self):
            for each in (self.slider, self.box):
                each.setMaximum(max(self._most, percent))
            if self.box.value() != percent:
                self.box.setValue(percent)


class Levers(QWidget):
    """All the sliders, with the choice of a crop and an item."""

    # The lever, its percentage, and the crop or item that it is of.
    moved = Signal(object, float, str)

    def __init__(self) -> None:
        super().__init__()
        self._what_if, self._products = WhatIf(), set[str]()
        self.water, self.rainfall = Slider(tr("Water available")), Slider(tr("Rainfall"))
        self.crop, self.item = Choice(tr("Crop to change")), Choice(tr("Cost item to change"))
        self.price, self.crop_yield = Slider(tr("Its price"), 500), Slider(tr("Its yield"))
        self.item_price = Slider(tr("The item's price"), 500)
        self._sliders = {
            Lever.WATER: (self.water, None),
            Lever.RAINFALL: (self.rainfall, None),
            Lever.PRICE: (self.price, self.crop),
            Lever.YIELD: (self.crop_yield, self.crop),
            Lever.ITEM_PRICE: (self.item_price, self.item),
        }
        for lever, (slider, _) in self._sliders.items():
            slider.moved.connect(
                lambda to, lever=lever: self.moved.emit(lever, to, self._of(lever))
            )
        for choice in (self.crop, self.item):
            choice.currentTextChanged.connect(lambda: self.show_what_if(self._what_if))
        about = tr("The crops are rain-fed. For a dry year, lower a yield here or add a drought.")
        self._rain_fed = label(about, "quiet", wrap=True)
        crop = (self._rain_fed, self.crop, self.price, self.crop_yield)
        self.setLayout(
            column(self.water, self.rainfall, *crop, self.item, self.item_price, spacing=6)
        )

    def offer(self, scheme: Scheme) -> None:
        products = [each.product for each in harvests_of(scheme).values()]
        self._products, items = set(map(fold, products)), priced_items(scheme)
        _fill(self.crop, [*(crop.name for crop in scheme.crops), *products])
        _fill(self.item, items)
        self._rain_fed.setVisible(scheme.is_rain_fed)
        self.water.setVisible(not scheme.is_rain_fed)
        watered = (
            crop for crop in scheme.crops if not (crop.is_rain_fed or crop.is_net_irrigation)
        )
        self.rainfall.setVisible(any(crop.rainfall != 0 for crop in watered))
        self.item.setVisible(bool(items))
        self.item_price.setVisible(bool(items))

    def show_what_if(self, what_if: WhatIf) -> None:
        self._what_if = what_if
        for lever, (slider, _) in self._sliders.items():
            slider.put(what_if.factor(lever, self._of(lever)))
        # An intercrop has no price of its own.
        self.price.setVisible(fold(self._of(Lever.PRICE)) in self._products)

    def turn_to(self, what_if: WhatIf) -> None:
        """Choose a crop and an item that it moves, since the sliders show one at a time."""
        for change in what_if.only(*self._sliders).changes:
            if choice := self._sliders[Lever(change.lever)][1]:
                choice.setCurrentIndex(
                    max(0, choice.findText(change.of, Qt.MatchFlag.MatchFixedString))
                )

    def _of(self, lever: Lever) -> str:
        choice = self._sliders[lever][1]
        return choice.currentText() if choice else ""


def _fill(choice: Choice, names: list[str]) -> None:
    names = list({fold(name): name for name in names}.values())
    if names != [choice.itemText(at) for at in range(choice.count())]:
        choice.clear()
        choice.addItems(names)
