"""Random numbers for the compiled loops: SplitMix64, with its state in an array."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from acp_engine.solvers.search.compiling import step

Dice = NDArray[np.uint64]


def dice_for(*seeds: int) -> Dice:
    """An independent stream for each list of seeds."""
    # Only the first is used. The rest keep two threads' dice off one cache line.
    return np.random.SeedSequence(seeds).generate_state(16).view(np.uint64)


@step
def roll(dice: Dice) -> Any:
    dice[0] += np.uint64(0x9E3779B97F4A7C15)
    bits = dice[0]
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return bits ^ (bits >> np.uint64(31))


@step
def pick(dice: Dice, count: int) -> Any:
    """A whole number from 0 to count − 1."""
    return ((roll(dice) >> np.uint64(32)) * np.uint64(count)) >> np.uint64(32)


@step
def uniform(dice: Dice) -> Any:
    return np.int64(roll(dice) >> np.uint64(11)) * 2.0**-53
