"""Statements whose right answers are known, which Python and the finder must both give."""

from pathlib import Path

import pytest

from tests.statements.agendas import in_python, in_the_finder
from tests.support import STATEMENTS

HARD_CASES = Path(__file__).parent / "hard_cases"
EUR, JPY, GBP, CAD, NZD, MXN = (
    f"{product}-2027-03-FUT" for product in ("EUR", "JPY", "GBP", "CAD", "NZD", "MXN")
)
FROM_LIBREOFFICE = ({"EUR-2027-02", "BRL-2027-02-FUT", "JPY-2027-06-FUT"}, [8])
# Each file's contracts, and the lines that get a warning.
FILES = {
    "equity-fund.csv": ({JPY, "EUR-2027-02"}, []),
    "ib-activity-closing-code.csv": ({NZD, EUR}, []),
    "quarterly-future.csv": ({NZD}, []),
    "flex-euro-account.xml": ({"CAD-2027-02"}, []),
    "ib-api-executions.csv": ({EUR, CAD}, []),
    "code-and-month.csv": ({EUR, "EUR-2027-06-FUT", "JPY-2027-02"}, []),
    "real-by-last-day.csv": ({"BRL-2027-02-FUT", EUR}, []),
    "date-cells.xlsx": ({"EUR-2027-02", "JPY-2027-01", "GBP-2027-03", CAD, MXN}, []),
    "tastytrade-history.csv": ({GBP, "EUR-2024-06-FUT"}, []),
    "gasoline-rb2.csv": ({GBP}, []),
    "not-ours.csv": ({JPY}, [4]),
    "tws-portfolio-option.csv": ({"EUR-2027-02"}, []),
    "decimal-comma.csv": ({"EUR-2027-01-FRI3"}, []),
    "tos-calendar-spread.csv": ({"AUD-2027-01", "AUD-2027-02"}, []),
    "tradovate-roll.csv": ({GBP, "GBP-2027-06-FUT"}, []),
    "collective2-positions.csv": ({EUR, GBP, MXN}, []),
    "sierra-trades.txt": ({GBP}, []),
    "ib-peso-description.csv": ({"MXN-2027-02", EUR}, []),
    "json-escapes.json": ({EUR, JPY}, []),
    "table.html": ({JPY, EUR}, []),
    "fixed-width.txt": ({JPY, GBP, "EUR-2027-02"}, []),
    "mt5-history.xlsx": ({EUR}, []),
    "typos-and-others.csv": ({JPY}, [3, 4, 5, 6]),
    "fcm-daily.txt": (set(), [2, 4]),
    "libreoffice.xlsx": FROM_LIBREOFFICE,
    "libreoffice.ods": FROM_LIBREOFFICE,
}
WIDE = "Symbol,Description,Type,Expiry,Strike,P/C,Qty,Exchange\n"
# A cut-short file's warning has no line.
TEXTS = {
    # Names, wherever they stand.
    "Sold 2 EUUG7 P1120, and bought 6JH7.": ({"EUR-2027-02", JPY}, []),
    "6NH7": ({"NZD-2027-03", NZD}, []),
    "Futures;6NH7": ({NZD}, []),
    "3ZF7 C0580,6NH7": ({"NZD-2027-01-FRI3"}, []),
    "'nzd-2027-03-fut' (EUR 15MAR27)": ({NZD, EUR}, []),
    "6EH7 /JPUG27 0.0065 PUT": ({EUR, "JPY-2027-02"}, []),
    "Short 5 6NH7 puts in my futures account": ({"NZD-2027-03"}, []),
    "Options Desk,6NH7,Future": ({NZD}, []),
    "6E H7 2\nCCH7 Curncy\n6J=F": ({EUR, "CZK-2027-03-FUT", JPY}, []),
    "EUR 15JAN27 1,18 C": ({"EUR-2027-01-FRI3"}, []),
    "Account,Remark\nMain,rolled into 6JH7": ({JPY}, []),
    "\x1b[31m\uff16EH7\x1b[0m \u202e6JH7\x07 <img src=x>6BH7": ({EUR, JPY, GBP}, []),
    # A code beside its month or its last day.
    "6J,Mar-27,5\n6B,202703.0,5\n6C,H7\n6M,FUT,March 2027\n6E,03/2027": (
        {JPY, GBP, CAD, MXN, EUR},
        [],
    ),
    "202703,FUT,6E,202702,OOF,EUU": ({"EUR-2027-02"}, []),
    "2027-01,6J,2027-06,FUT": ({"JPY-2027-01-FUT", "JPY-2027-06-FUT"}, []),
    "EUU,FOP,20261218,20270205,1.12,P": ({"EUR-2027-02"}, []),
    "6E,2027-03-15\n6J,15-Mar-27\n6B-H7": ({EUR, JPY, GBP}, []),
    "Code,Month,Year\n6E,H,2027\n6J,3,2027\n6B,Mar,27": ({EUR, JPY, GBP}, []),
    "Symbol;Laufzeit\n6E;202703": ({EUR}, []),
    f"{WIDE}EUR,,FOP,2027-02-05,1.12,P,1,CME": ({"EUR-2027-02"}, []),
    f"{WIDE}EUR,,FUT,202703,,,1,": ({EUR}, []),
    f"{WIDE}6N,,Option,2027-01-15,0.58,C,1,": ({"NZD-2027-01-FRI3"}, []),
    f"{WIDE}RO,,Option,2027-03-05,0.057,C,1,": ({"ZAR-2027-03"}, []),
    f"{WIDE}6J,,Option,03/02/2027,0.0065,P,1,": ({"JPY-2027-02-WED1", "JPY-2027-03-TUE1"}, []),
    "Underlying,Expiry,Strike,Right\n6EH7,2027-02-05,1.12,P": ({"EUR-2027-02"}, []),
    "Produkt;Fälligkeit\n6E;Mar 27\n6J;Mrz 27": ({EUR}, [3]),
    # A word for another asset, in a fund's name or as a sector, rules out only loose names.
    "Name,Code,Month\nSmith Family Trust,6B,Mar 27\nEquity Fund,JYH27,\nCash,6EHH7,": (
        {GBP, JPY},
        [4],
    ),
    "Symbol,Category,Expiry\n6E,Forex,2027-03-15\nEUR,Forex,2027-03-15": ({EUR}, []),
    "Description,Qty\nBRAZILIAN REAL FUT MAR 27 CASH SETTLED,1\nC$ CURRENCY FUT JUN27,1": (
        set(),
        [2, 3],
    ),
    # A row's own dates.
    "Symbol,Date,Expiry\n6EH8,26/12/18,\n6JH7,1970-01-01,12/31/9999\n6BH7,43015,": (
        {"EUR-2028-03-FUT", JPY, GBP},
        [],
    ),
    f"{WIDE}6EM4,Euro FX Jun 24,Future,,,,1,": ({"EUR-2024-06-FUT"}, []),
    f"{WIDE}6EM4,,Future,2024-06-17,,,1,": ({"EUR-2024-06-FUT"}, []),
    "2024-05-21,/6EM4,1": ({"EUR-2024-06-FUT"}, []),
    # Spreads.
    "6BH7-M7\n/6EH27/6EM27": ({GBP, "GBP-2027-06-FUT", EUR, "EUR-2027-06-FUT"}, []),
    "/ADUG27 /ADUF27 .67 CALL": ({"AUD-2027-01", "AUD-2027-02"}, []),
    "Symbol,Qty\n6C MAR27 - JUN27,1": ({CAD, "CAD-2027-06-FUT"}, []),
    # Fields that disagree.
    f"{WIDE}6EH7,,Future,2027-06-14,,,1,": ({EUR}, [2]),
    f"{WIDE}6EH7,,Future,2027-03-17,,,1,": ({EUR}, []),  # Its delivery.
    f"{WIDE}6EH7,,Future,JUN 27,,,1,": ({EUR}, [2]),
    f"{WIDE}6EH7,EUR 14JUN27,Future,,,,1,": ({EUR, "EUR-2027-06-FUT"}, [2]),
    f"{WIDE}EUUG7 P1120,,Future,,,,1,": ({"EUR-2027-02"}, [2]),
    f"{WIDE}EUUG7 P1120,,,,1.12,Call,1,": ({"EUR-2027-02"}, [2]),
    f"{WIDE}6NH7,,Future,,0.58,C,1,": ({"NZD-2027-03", NZD}, [2]),
    f"{WIDE}6EH7,,Stock,,,,1,": ({EUR}, [2]),
    "Symbol,Underlying\nEUUG7 P1120,6EM7": ({"EUR-2027-02"}, [2]),
    # What cannot be read is never dropped in silence.
    "1ZH7\n3ZF\nM6EH7\nKR1F7\nEUR 26DEC26 1.1 C\n/6J\n6EH77": (set(), [1, 2, 3, 4, 5, 7, 6]),
    "EUR Feb05'27 1.12 PUT\nAUD Mar15'27 @CME\nGBP FOP 05FEB27 1.3 P": (set(), [1, 2, 3]),
    "6E,FOP,202702,1.12,P\n6EH7,1.12,Put,2027-02-05\nEUR,FOP,20270205,1.12,P": (set(), [1, 2, 3]),
    "6E FEB27 1.12 Put\n6J FEB27 0.0065 P\nlong 2 March yen": (set(), [1, 2, 3]),
    f"{WIDE}6BH7,,Future,,,,1,\n6B,,Future,,,,2,\n/6B,,,,,,,": ({GBP}, [3]),
    f"{WIDE}NOK,,Future,2027-03-15,,,1,\nX1,Japanese Yen Mar 27,,,,,1,": (set(), [2, 3]),
    f"{WIDE}E7H7,EUR 15MAR27,Future,,,,1,": (set(), [2]),
    "Currency,Month,Type\nEUR,Mar 27,Future": (set(), [2]),
    "Product,Month,Qty\n6E,Mar 27,1\n,Jun 27,2\nES,Mar 27,1\n,Jun 27,2": ({EUR}, [3]),
    "Globex,Exchange,Other\nRU1,CME,\n6J,CME,J1": (set(), [2, 3]),
    # Nothing is invented.
    "Product,Ref,Order Id\nAAPL,86c1f17b-4af3-4ef3-a139-61049bcb6e3a,6AF3": (set(), []),
    "Symbol,Qty\nOZNH7 C112,1\nR1EF7 C2000,1": (set(), []),
    "Description,Amount\nCME Real-Time for Dec 2026,1\nSwiss Franc transfer Dec 2026,2": (
        set(),
        [],
    ),
    "BP 15JAN27 35 C\nRY JAN27 170 CALL\nEUR Jan 27 dividend\nZM27 ESH7 CCH7": (set(), []),
    "SF,2027-03,10\nStocks,ADM7,100\nInterest,CZK,2027-03,10\nESTX50,FUT,202703,EUR": (set(), []),
    f"{WIDE}BP,BP Jan 35 call,Option,2027-01-15,35,C,1,": (set(), []),
    f"{WIDE}MMM,3M CO,Option,2027-01-15,150,C,1,\nMCD,,Option,2027-01-15,300,C,1,": (set(), []),
    f"{WIDE}FGBL,Euro Bund Mar 27,Future,2027-03-08,,,1,\nRB2H7,,Future,,,,1,NYMEX": (set(), []),
    "Global Euro Fund: statement of 18 Dec 2026\nCash balance EUR 1,250.00": (set(), []),
    "": (set(), []),
    # Parsers.
    '[{"s":"6NH7","t":"FUT"},{"s":"ROH7","t":"FOP"}]': ({NZD, "ZAR-2027-03"}, []),
    '{"contract":{"symbol":"EUR","secType":"FUT","expiry":202703},"position":2}': ({EUR}, []),
    '{"symbol":"6JH7"}\n{"symbol":"6E7H"}': ({JPY}, [2]),
    '{"by":{"6JH7":{"qty":1},"6CH7":2},"rows":[["Code","Month"],["6B","H7"]]}': (
        {JPY, CAD, GBP},
        [],
    ),
    '{"a":"\\/6EH7"} 6J=F': ({EUR, JPY}, [None]),
    "<a><Row>\n<Code>6E</Code><Month>202703</Month><Currency>GBP</Currency></Row></a>": ({EUR}, []),
    '<a><Instrmt Sym="GBU" MMY="202702"/><Undly ID="6B" MMY="202706"/></a>': ({"GBP-2027-02"}, []),
    "<a><b><![CDATA[6JH7]]></b><b>6&#69;H7</b><!-- 6BH7 --></a>": ({JPY, EUR}, []),
    "<table><tr><th colspan=2>Who<th>Code<th>Month<tr><td>A<td>B<td><b>6E</b><td>H7</table>"
    "<script>a='6BH7'</script><p>And 6JH7</p>": ({EUR, JPY}, []),
    "Symbol    Type     Expiry   P/C   Qty\n6NH7      Future                    3\n"
    "EUU       Option   Feb-27   P      -5": ({NZD, "EUR-2027-02"}, []),
    'Name,Symbol,Qty\nSmith, John,6EH7,1\n"Open,6JH7,2\nB,6BH7,3\n': ({EUR, JPY, GBP}, [2, 3]),
    "<NewDataSet><Table><Symbol>6EH7</Symbol><Qty>3</Qty></Table></NewDataSet>": ({EUR}, []),
    "<div>" + "ESH7<br>" * 150 + "6EH7</div>": ({EUR}, []),
    # Cut short.
    "Symbol,Type,Qty\n6EH7,Future,1\n6JH7,Future,1\n6BH": ({EUR, JPY}, [None, 4]),
    '<a><b symbol="6EH7"/><b symbol="6J': ({EUR}, [None]),
    '[{"symbol":"6EH7"},{"symb': ({EUR}, [None]),
    "<table><tr><td>6EH7": ({EUR}, [None]),
}


def answer(read):
    return read.contracts, [line for line, _ in read.warnings]


def saved(path, text):
    path.write_text(text, encoding="utf-8")
    return path


@pytest.mark.parametrize("name", FILES)
def test_files(name):
    assert answer(in_python(HARD_CASES / name)) == FILES[name]


@pytest.mark.parametrize("text", TEXTS, ids=range(len(TEXTS)))
def test_texts(tmp_path, text):
    assert answer(in_python(saved(tmp_path / "statement", text))) == TEXTS[text], text


def test_the_finder_reads_each_as_python_does(site, tmp_path):
    texts = [saved(tmp_path / str(number), text) for number, text in enumerate(TEXTS)]
    paths = [*sorted(HARD_CASES.iterdir()), *sorted(STATEMENTS.iterdir()), *texts]
    read = zip(paths, in_the_finder(site, paths), map(in_python, paths), strict=True)
    assert [(path.name, ours, theirs) for path, ours, theirs in read if ours != theirs] == []
