"""Makes statements with known contracts, typos and other markets in them, in many layouts."""

import csv
import io
import json
from html import escape
from random import Random
from typing import NamedTuple

from tests.support import workbook


class Contract(NamedTuple):
    """Its days are the chapters' and the records'. `others` are its vendors' whole names."""

    id: str
    code: str
    month: str
    last_day: str
    strike: str = ""
    others: tuple = ()


CONTRACTS = [
    Contract("EUR-2027-03-FUT", "6E", "H", "2027-03-15", others=("EUR 15MAR27", "@EUH7", "E6H27")),
    Contract("JPY-2027-06-FUT", "6J", "M", "2027-06-14", others=("/6JM27:XCME", "JYM7 Curncy")),
    Contract("CAD-2027-03-FUT", "6C", "H", "2027-03-16", others=("6C 03-27", "6CH27_FUT_CME")),
    Contract("NZD-2027-03-FUT", "6N", "H", "2027-03-15", others=("NZD MAR2027", "6NH27.CME")),
    Contract("BRL-2027-02-FUT", "6L", "G", "2027-01-29", others=("L6G27",)),
    Contract(
        "EUR-2027-02", "EUU", "G", "2027-02-05", "1.12", ("EUR 05FEB27 1.12 P", "EUUG7 P1120")
    ),
    Contract("JPY-2027-01", "JPU", "F", "2027-01-08", "0.0064", ("./6JH7 JPUF7 270108P0.0064",)),
    Contract("NZD-2027-03", "6N", "H", "2027-03-05", "0.58", ("./6NH7 6NH7  270305P0.58",)),
    Contract("NZD-2027-01-FRI3", "3Z", "F", "2027-01-15", "0.58", ("./3ZF27P0.58:XCME",)),
    Contract("GBP-2027-01-WED2", "WG2", "F", "2027-01-13", "1.33", ("GBP 13JAN27 1.33 P",)),
    Contract("MXN-2027-02", "6M", "G", "2027-02-05", "0.055", ("6M 05FEB27 0.055 P",)),
]
MONTHS = {"F": ("01", "Jan"), "G": ("02", "Feb"), "H": ("03", "Mar"), "M": ("06", "Jun")}
# A symbol, a description, a kind, an expiry and a strike.
OTHER_MARKETS = [
    ("ESH7", "E-mini S&P 500 Mar 27", "Future", "2027-03-19", ""),
    ("FESX", "Euro Stoxx 50", "Future", "2027-03-19", ""),
    ("FGBLH7", "Euro Bund Mar 27", "Future", "2027-03-08", ""),
    ("RBH7", "RBOB Gasoline", "Future", "2027-02-26", ""),
    ("SR3H7", "3M SOFR MAR27", "Future", "", ""),
    ("EW3F7 P6000", "ES 15JAN27 6000 P", "FOP", "2027-01-15", "6000"),
    ("BP", "BP 15JAN27 35 P", "Option", "2027-01-15", "35"),
    ("ADM", "Archer-Daniels-Midland", "Stock", "", ""),
    ("NOK", "Nokia", "Stock", "", ""),
    ("EUR.USD", "EUR 15MAR27", "Forward", "2027-03-15", ""),
]
ACCOUNTS = ["Main", "Global Equity Fund", "Euro Options Desk", "Smith, J", "C", "Futures & Société"]
HEADINGS = {
    "account": ["Account", "Portfolio", "accountId"],
    "symbol": ["Symbol", "Ticker", "Contract", "localSymbol"],
    "description": ["Description", "Desc"],
    "kind": ["Type", "Asset Category", "secType"],
    "expiry": ["Expiry", "Expiration Date", "Maturity"],
    "strike": ["Strike", "Strike Price"],
    "right": ["Put/Call", "P/C", "Right"],
    "currency": ["Currency", "Ccy"],
    "day": ["Trade Date", "reportDate"],
    "quantity": ["Quantity", "Qty"],
    "effect": ["Open/Close"],
    "cycle": ["Cycle"],
}
ALWAYS = ("symbol", "kind", "expiry", "quantity")
KINDS = {
    "Future": ["Future", "FUT", "Futures"],
    "FOP": ["FOP", "Options On Futures", "Future Option"],
}
SLIPS = [
    lambda code, month: f"{code}7{month}",
    lambda code, month: f"{code}{month}",
    lambda code, month: f"{code}I7",
    lambda code, month: f"{code}{month}{month}7",
    lambda code, month: f"{code[0]}{code}{month}7",
    lambda code, month: f"{code[:-1]}V{month}7",
]


class Statement(NamedTuple):
    path: object
    contracts: set
    typos: set
    rows: tuple


def planted_row(random, contract):
    number, name = MONTHS[contract.month]
    year, month, day = contract.last_day.split("-")
    expiry = random.choice(
        [contract.last_day, year + month + day, f"2027{number}", f"{name}-27", f"{name.upper()} 27"]
    )
    symbol = random.choice([f"{contract.code}{contract.month}7", contract.code, *contract.others])
    if symbol == contract.code == "6M":
        expiry = contract.last_day
    elif symbol != contract.code:
        expiry = random.choice([expiry, ""])
    return symbol, "", "FOP" if contract.strike else "Future", expiry, contract.strike


def typo_row(random):
    code = random.choice(["6E", "6J", "6B", "EUU", "JPU", "GBU", "CAU"])
    return random.choice(SLIPS)(code, random.choice("HM")), "", "Future", "", ""


def cells_of(random, symbol, description, kind, expiry, strike):
    return {
        "account": random.choice(ACCOUNTS),
        "symbol": symbol,
        "description": description,
        "kind": random.choice(KINDS.get(kind, [kind])),
        "expiry": expiry,
        "strike": strike,
        "right": random.choice(["P", "Put"]) if strike else "",
        "currency": random.choice(["USD", "EUR", "GBP", "CZK"]),
        "day": random.choice(["2026-12-18", "20261218", "12/18/2026 09:30:00"]),
        "quantity": str(random.choice([-5, 1, 12])),
        "effect": random.choice("OCP"),
        "cycle": random.choice(["Quarterly", "Monthly"]),
    }


def separated(separator):
    def text(header, rows):
        content = io.StringIO()
        csv.writer(content, delimiter=separator).writerows(
            [["Euro Fund, December 2026"], header, *rows]
        )
        return content.getvalue()

    return text


def fixed_width(header, rows):
    rows = [[" ".join(cell.split()) for cell in row] for row in (header, *rows)]
    widths = [max(map(len, column)) + 2 for column in zip(*rows, strict=True)]
    return "".join("".join(map(str.ljust, row, widths)) + "\n" for row in rows)


def html(header, rows):
    lines = (
        "<tr>" + "".join(f"<td>{escape(cell)}</td>" for cell in row) for row in (header, *rows)
    )
    return "<html><h1>Euro Fund</h1><table>\n" + "</tr>\n".join(lines) + "</tr></table></html>"


def xml(pattern, frame):
    def text(header, rows):
        names = ["".join(filter(str.isalpha, name)) for name in header]
        inner = ("".join(map(pattern.format, names, map(escape, row))) for row in rows)
        return "<Report>\n" + "\n".join(map(frame.format, inner)) + "</Report>"

    return text


def objects(header, rows):
    return json.dumps(
        {"positions": [dict(zip(header, row, strict=True)) for row in rows]}, indent=1
    )


LAYOUTS = [
    *map(separated, ",;\t|"),
    fixed_width,
    html,
    xml(' {}="{}"', "<Position{}/>"),
    xml("<{0}>{1}</{0}>", "<Position>{}</Position>"),
    objects,
    workbook,
]


def statement(seed, folder):
    random = Random(seed)
    planted = random.sample(CONTRACTS, random.randint(1, 5))
    typos = [typo_row(random) for _ in range(random.randint(0, 2))]
    others = random.sample(OTHER_MARKETS, random.randint(0, 5))
    facts = [*(planted_row(random, each) for each in planted), *typos, *others]
    random.shuffle(facts)
    fields = [field for field in HEADINGS if field in ALWAYS or random.random() < 0.6]
    random.shuffle(fields)
    header = [random.choice(HEADINGS[field]) for field in fields]
    rows = [list(map(cells_of(random, *each).get, fields)) for each in facts]
    layout, path = LAYOUTS[seed % len(LAYOUTS)], folder / f"statement-{seed}"
    if layout is workbook:
        workbook(path, Positions=[header, *rows])
    else:
        path.write_bytes(
            layout(header, rows).encode(random.choice(["utf-8", "utf-8-sig", "utf-16"]))
        )
    counts = len(planted), len(others), len(typos)
    return Statement(path, {each.id for each in planted}, {typo for typo, *_ in typos}, counts)
