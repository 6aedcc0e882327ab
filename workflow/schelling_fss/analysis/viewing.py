"""How a result reaches the code that draws it."""

from importlib import import_module
from types import ModuleType


def views() -> ModuleType:
    """`report.study.views`, loaded by name and on use.

    So an estimator does without Matplotlib, and no fit runs again because a picture was edited.
    """
    return import_module("schelling_fss.report.study.views")
