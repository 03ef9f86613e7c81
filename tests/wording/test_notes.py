"""Every note that the package makes can be printed.

A note's cause, subject and details are plain strings, and some notes are made only on rare days.
So this reads the source, where a wrong one shows without the day that would print it.
"""

import ast
from string import Formatter

import pytest

from fxalmanac.exports.fields import FIELDS
from fxalmanac.wording.notes import SENTENCES, TABLES
from tests.support import ROOT

# The parameters of each function that makes a note, in their order.
MAKERS = {
    "note": ("kind", "subject", "cause"),
    "Note": ("kind", "subject", "cause", "details"),
    "stated": ("kind", "subject"),
    "absent": ("cause",),
}
OTHER_SUBJECTS = "listing dates price strike premium holdings scope provisional"
SUBJECTS = {*FIELDS, *TABLES, *OTHER_SUBJECTS.split()}
# A "term" has no one sentence, but is put together from these details.
TEMPLATES = SENTENCES | {"term": "{table} {key} {part}"}


def written(node, function):
    """The strings that an expression may be, or the keys of a dict, as far as `function` shows."""
    match node:
        case ast.Constant(value=str(text)):
            yield text
        case ast.IfExp(body=one, orelse=other):
            yield from (*written(one, function), *written(other, function))
        case ast.Dict(keys=keys):
            yield from (text for key in keys for text in written(key, function))
        case ast.Name(id=name):
            for each in ast.walk(function):
                match each:
                    case ast.Assign(targets=[ast.Name(id=target)]) if target == name:
                        yield from written(each.value, function)
                    case ast.Subscript(value=ast.Name(id=target), ctx=ast.Store()) if (
                        target == name
                    ):
                        yield from written(each.slice, function)


def faults_of_call(call, function):
    maker = getattr(call.func, "id", None)
    if maker == "_marks":  # These notes are printed as the names of fields.
        yield from set(written(call.args[1], function)).difference(FIELDS)
    if maker not in MAKERS:
        return
    given = dict(zip(MAKERS[maker], call.args, strict=False))
    given |= {keyword.arg: keyword.value for keyword in call.keywords if keyword.arg}
    dicts = [keyword.value for keyword in call.keywords if not keyword.arg]
    dicts += [given["details"]] if "details" in given else []
    keys = [set(written(each, function)) for each in dicts]
    yield from set(written(given.get("subject"), function)) - SUBJECTS
    for cause in written(given.get("cause"), function):
        if cause not in TEMPLATES:
            yield cause
        elif all(keys):  # Details that are handed on from elsewhere cannot be seen here.
            yield from details_of(TEMPLATES[cause]).difference(given, *keys)


def details_of(template):
    return {name.split(".")[0] for _, name, _, _ in Formatter().parse(template) if name}


def faults(source):
    """Each unknown subject or cause, and each detail that a sentence would lack."""
    return [
        fault
        for function in ast.walk(ast.parse(source))
        if isinstance(function, ast.FunctionDef)
        for call in ast.walk(function)
        if isinstance(call, ast.Call)
        for fault in faults_of_call(call, function)
    ]


def test_every_note_has_a_known_subject_and_cause_and_the_details_of_its_sentence():
    paths = sorted((ROOT / "generator").rglob("*.py"))
    assert paths
    found = {path.name: wrong for path in paths if (wrong := faults(path.read_text("utf-8")))}
    assert found == {}


@pytest.mark.parametrize(
    ("body", "fault"),
    [
        ("note('provisional', 'day', 'week-end', day=day)", "week-end"),
        ("note('provisional', 'days', 'weekend', day=day)", "days"),
        ("note('provisional', 'day', 'weekend', date=day)", "day"),
        ("cause = 'withdrawn' if gone else 'no-week'; absent(cause)", "no-week"),
        ("words = {'series': name}; Note('caveat', 'day', 'series-in-doubt', words)", "text"),
        ("is_so = {'day': True}; is_so['hour'] = True; _marks('amended', is_so)", "hour"),
    ],
)
def test_a_wrong_note_is_noticed(body, fault):
    assert faults(f"def make(): {body}") == [fault]
