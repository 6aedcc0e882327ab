"""The kinds of observable that the diagnosis tells apart. The config and the command name them."""

from typing import Literal, get_args

Observable = Literal["order_parameter", "ratio", "susceptibility"]
OBSERVABLES: tuple[Observable, ...] = get_args(Observable)
