"""Puts questions to the finder's logic, and gives its answers as plain values."""

import re

from tests.finder.node import in_node

ASK = """({ questions, contracts, explanations, events }, typed) => {
    const answer = questions.ask(typed);
    if (!answer) return null;
    const { found = [], problems = [], choices = [], period, trade, query } = answer;
    const happening = period ? events.of(answer) : {};
    const ids = (part) => (happening[part] ?? []).map(({ contract }) => contract.id);
    return {
        ids: found.map(({ id }) => id),
        titles: found.map(contracts.title),
        facts: found.map((each) => explanations.facts(each, trade).map(([a, b]) => `${a} ${b}`)),
        problems: problems.join(" "),
        choices: choices.map((choice) => choice.query),
        period: period ? [period.first, period.last] : null,
        days: [...new Set((happening.within ?? []).map(({ day }) => day))],
        ...Object.fromEntries(["within", "moved", "before", "after"].map((p) => [p, ids(p)])),
        query: query ?? null,
    };
}"""


def ask(site, typed, **clock):
    """By question. The answer is None where the finder can make nothing of it."""
    typed = list(dict.fromkeys(typed))
    return dict(zip(typed, in_node(site, ASK, typed, **clock), strict=True))


def each_of(text):
    """Questions that are parted by semicolons or lines."""
    return [question.strip() for question in re.split(r"[;\n]", text.strip())]


def field(answers, name):
    return {typed: answer and answer[name] for typed, answer in answers.items()}
