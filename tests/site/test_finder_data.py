from datetime import date

from fxalmanac.edition import compute
from fxalmanac.market import open_market
from fxalmanac.statements.agenda import AgendaItem
from fxalmanac.statements.wording import as_event, what_happens
from fxalmanac.wording import course
from tests.finder.node import in_node
from tests.support import AS_OF, ok, overrides

WORDS = """({ contracts }, id) => {
    const contract = contracts.byId.get(id), { happens, eventTitles } = contract.sort;
    const ofItsEnd = [happens, eventTitles].map(([[, words]]) => contracts.say(contract, words));
    return [contracts.title(contract), contracts.facts(contract), ...ofItsEnd];
}"""


def test_words_that_contracts_share_are_true_of_each(site):
    market = open_market(as_of=date.fromisoformat(AS_OF), warn=lambda _: None)
    contracts = compute(market, years=2).contracts
    said = in_node(site, WORDS, [contract.id for contract in contracts])
    for contract, words in zip(contracts, said, strict=True):
        event = "future-ends" if contract.id.endswith("FUT") else "option-ends"
        item = AgendaItem(contract.last_trade_date, event, contract)
        assert words == [
            course.title(contract, market.schedules[contract.product].spec),
            list(map(list, course.course(contract))),
            what_happens(item),
            as_event(item).title,
        ]


def test_a_users_reason_has_no_blanks(tmp_path):
    reason = "{name} {day} {future} of 6NH7, Mon 18 Jan 2027"
    closure = overrides(tmp_path, ("2027-01-15", "closed", reason))
    ok("generate", "NZD", "--years", "2", "--overrides", closure, "--out", tmp_path / "project")
    ((_, facts, *_),) = in_node(tmp_path / "project/docs", WORDS, ["NZD-2027-01-FRI3"])
    assert reason in dict(facts)["Note"]


def test_the_data_is_small_enough_for_a_phone(site):
    assert (site / "assets/finder-data.js").stat().st_size < 550_000
