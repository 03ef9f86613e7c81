"""Where a row's own fields disagree with the contracts that it names."""

from collections.abc import Iterator

from fxalmanac.contracts.contract import Contract, OptionContract
from fxalmanac.dates import ONE_DAY, Month
from fxalmanac.reading.dates import is_from_the_far_east
from fxalmanac.reading.fields import Fields
from fxalmanac.reading.found import Found, ends_on_any
from fxalmanac.symbols.directory import Directory

# Each follows the name. The site's finder is given these too.
DISAGREEMENTS = {
    "day": "ends on {ours}, but its row gives {theirs}",
    "month": "is of {ours}, but its row gives {theirs}",
    "future": "goes into {ours}, but its row gives {theirs}",
    "right": "is a {ours}, but its row gives a {theirs}",
    "kind": "is read as {ours}, but its row says that it is of {theirs}",
    "name": "is not the same contract as {theirs}, in the same row",
}


def disagreements(
    row: Fields, found: list[Found], directory: Directory
) -> Iterator[tuple[str, str]]:
    """Each name with what is wrong. Only a row with headings is sure enough to be held to them."""
    if not (row.has_headings and found):
        return
    # A spread's legs share a row, whose expiry can be only one of theirs.
    first = found[0]
    if all(name.ids & first.ids for name in found):
        for subject, ours, theirs in _with_its_columns(first, row, directory):
            yield first.name, DISAGREEMENTS[subject].format(ours=ours, theirs=theirs)
    in_symbol = [name for name in found if any(name.name in cell for cell in row.symbols)]
    ids = {each for name in in_symbol for each in name.ids}
    for name in found:
        if ids and name.ids.isdisjoint(ids) and any(name.name in cell for cell in row.descriptions):
            yield in_symbol[0].name, DISAGREEMENTS["name"].format(theirs=name.name)


def _with_its_columns(
    name: Found, row: Fields, directory: Directory
) -> Iterator[tuple[str, object, object]]:
    existing = [each for each in name.candidates if not each.why_missing()]
    contract = existing[0].contract()
    days = list(row.last_days)
    if is_from_the_far_east(row.record.cells):
        days += [day - ONE_DAY for day in days]
    if days and not any(ends_on_any(each, days) for each in existing):
        yield "day", contract.last_trade_date, row.expiry_cells[0]
    if row.month and row.month.near(contract.last_trade_date) not in _months_of(contract):
        yield "month", contract.month.name, row.month.text
    if row.right and name.reading.right not in (None, row.right):
        yield "right", name.reading.right, row.right
    if len(existing) == 1 and isinstance(contract, OptionContract):
        for cell in row.cells("underlying")[:1]:
            if directory.future_id(cell, contract.last_trade_date) not in (
                None,
                contract.underlying.id,
            ):
                yield "future", contract.underlying.symbol, cell
    kinds = sorted(
        {"an option" if each.is_option else "a future" for each in existing}, reverse=True
    )
    if row.kind == "share" or row.is_at_another_exchange:
        yield "kind", " and ".join(kinds), "another market"
    elif row.kind == "future" and (row.has_option_terms or "a future" not in kinds):
        yield (
            "kind",
            " and ".join(kinds),
            "a future" + (" with a strike or a side" if row.has_option_terms else ""),
        )


def _months_of(contract: Contract) -> set[Month]:
    """Any of these may be what a broker means by a contract's month."""
    months = {contract.month, Month.of(contract.last_trade_date)}
    return months | {contract.underlying.month} if isinstance(contract, OptionContract) else months
