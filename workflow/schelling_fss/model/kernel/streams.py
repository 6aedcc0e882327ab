"""Random numbers: the SFC64 generator, and unbiased bounded draws from it.

A stream is a tuple of four words that is passed along by value, which keeps it in registers.
"""

import numpy as np
from numpy import uint64

from schelling_fss.model.kernel.compiler import inline, kernel
from schelling_fss.model.kernel.lanes import high_product

Stream = tuple[uint64, uint64, uint64, uint64]


def seed_key(seed: int) -> np.ndarray:
    """Three well-mixed words from which the streams of all trials are derived."""
    return np.random.SeedSequence(seed).generate_state(3, uint64)


@inline
def next_word(stream: Stream) -> tuple[uint64, Stream]:
    """One step of SFC64, word for word the generator `numpy.random.SFC64`."""
    a, b, c, counter = stream
    word = a + b + counter
    rotated = (c << uint64(24)) | (c >> uint64(40))
    return word, (b ^ (b >> uint64(11)), c + (c << uint64(3)), rotated + word, counter + uint64(1))


@inline
def _mix(word: uint64) -> uint64:
    """The SplitMix64 finaliser: a bijection that spreads each bit over the word."""
    word = (word ^ (word >> uint64(30))) * uint64(0xBF58476D1CE4E5B9)
    word = (word ^ (word >> uint64(27))) * uint64(0x94D049BB133111EB)
    return word ^ (word >> uint64(31))


@kernel
def trial_stream(key: np.ndarray, trial: int) -> Stream:
    """The stream of one trial. SFC64's counter keeps different trials apart for 2⁶⁴ draws."""
    offset = uint64(trial) * uint64(0x9E3779B97F4A7C15)
    stream = (_mix(key[0] + offset), _mix(key[1] + offset), _mix(key[2] + offset), uint64(1))
    for _ in range(12):
        stream = next_word(stream)[1]
    return stream


@inline
def draw_pair(stream: Stream, first: uint64, second: uint64) -> tuple[uint64, uint64, Stream]:
    """Independent uniform integers below `first` and below `second`, from one word.

    They are the two digits of Lemire's multiply-and-shift draw below first · second. Its
    rejection step removes all bias, and the division in it is almost never reached.
    """
    outcomes = first * second
    while True:
        word, stream = next_word(stream)
        rest = word * first
        leftover = rest * second
        if leftover >= outcomes or leftover >= (uint64(0) - outcomes) % outcomes:
            return high_product(word, first), high_product(rest, second), stream
