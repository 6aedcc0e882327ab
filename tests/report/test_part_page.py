"""The page of a target besides the paper: questions and answers first, then the evidence."""

from schelling_fss.display.markup import Picture, render
from schelling_fss.display.table import Table
from schelling_fss.pipeline.catalogue import catalogue

TABLE = Table({"x": "x"}, [[1]])


def page(*names):
    item = {"anchor": "", "caption": "", "command": ""}
    products = [item | {"picture": Picture("", 1, 1)}, item | {"table": TABLE}]
    studies = [
        {"name": name, "question": f"Is it {name}?", "method": "", "products": products}
        for name in names
    ]
    findings = {name: [f"It is {name}."] for name in names}
    run = {"seed": 0, "resamples": 9, "cpu_time": "1 s", "runs": TABLE, "versions": {}}
    return render("part.html", title="", studies=studies, findings=findings, **run)


def test_the_answers_open_the_page_and_each_section():
    opening, _, section, _ = page("red", "blue").split("<h2")
    assert all(text in opening for text in ("Is it red?", "It is red.", 'href="#blue"'))
    order = ['id="blue"', "Is it blue?", "It is blue.", "<img", "<table", "Method"]
    assert sorted(order, key=section.index) == order


def test_a_lone_study_answers_once():
    assert page("red").count("It is red.") == 1


def test_a_study_without_a_question_is_headed_by_its_title():
    assert all(study.question.endswith("?") for study in catalogue().studies["extended"])
    assert all(study.question == study.title for study in catalogue().studies["paper"])
