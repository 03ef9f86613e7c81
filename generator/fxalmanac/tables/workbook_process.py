"""A program that turns the workbook on standard input into CSV, one text for each filled sheet.

python-calamine holds a sheet as a full rectangle, and aborts the process if that does not fit in
memory. So it runs here, under a cap, where an abort costs nothing. `workbooks.py` starts this file
as a script; to start quickly, it imports nothing from the package.
"""

import csv
import io
import marshal
import sys
from contextlib import suppress

if sys.platform != "win32":
    import resource

MOST_CELLS = 20_000_000
MOST_MEMORY = 1_200_000_000
TOO_LARGE_STATUS = 3


def main(most_bytes: int) -> None:
    """Write the sheets that could be read, and why the next could not ("" if all could)."""
    from python_calamine import CalamineError, CalamineWorkbook

    _cap_memory()
    sheets: dict[str, bytes] = {}
    problem = ""
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
        for name in workbook.sheet_names:
            sheet = workbook.get_sheet_by_name(name)
            if sheet.height * sheet.width > MOST_CELLS:
                sys.exit(TOO_LARGE_STATUS)
            text = io.StringIO()
            writer = csv.writer(text)
            for row in sheet.iter_rows() if sheet.height else ():
                is_empty = row.count("") == len(row)
                writer.writerow(row if is_empty else map(_cell_text, row))
                # Many cells can share one long string, so the file's size does not bound this.
                if text.tell() > most_bytes:
                    sys.exit(TOO_LARGE_STATUS)
            most_bytes -= text.tell()
            if sheet.height:
                sheets[name] = text.getvalue().encode()
            del sheet  # Two rectangles at once might not fit.
    except CalamineError as error:
        problem = str(error)
    sys.stdout.buffer.write(marshal.dumps((sheets, problem)))


def _cap_memory() -> None:
    if sys.platform != "win32":
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        # This fails if there is already a lower cap, or the system has no such caps.
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_AS, (MOST_MEMORY, MOST_MEMORY))


def _cell_text(value: object) -> str:
    # A spreadsheet shows 15 digits; the ones after them are binary noise.
    return f"{value:.15g}" if isinstance(value, float) else str(value)


if __name__ == "__main__":
    main(int(sys.argv[1]))
