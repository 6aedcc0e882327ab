"""play.html: one file with a live lattice, this run's curves, and a collapse by hand."""

from schelling_fss.display.markup import render
from schelling_fss.pipeline.catalogue import catalogue
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.play.result import Result


def page(inputs: Inputs) -> str:
    return render(
        "play.html",
        title=catalogue().titles["play"],
        method=catalogue().study_of("fits/play.json").method,
        curves=inputs.fit("play", Result),
        seed=inputs.seed,
    )
