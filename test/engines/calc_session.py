"""The steps of a trip in LibreOffice Calc, which is driven through a named pipe."""

import csv
import os
import subprocess
import time
from pathlib import Path

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException
from com.sun.star.sheet.FillDirection import TO_BOTTOM
from serve import serve

CONNECTION = f"pipe,name=roundx-{os.getpid()};urp;"
# Commas, double quotes, UTF-8, from line 1, column 2 as text, numbers as in US English.
CSV_OPTIONS = "44,34,76,1,2/2,1033"
FIRST_RESULT = 4


def properties(**values):
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


def connect(office):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
    while office.poll() is None:
        try:
            return resolver.resolve(f"uno:{CONNECTION}StarOffice.ComponentContext")
        except NoConnectException:
            time.sleep(0.1)
    raise RuntimeError("LibreOffice did not start")


def read_source(files):
    """The rows as Calc holds them: numbers are doubles, and a null is an empty string."""
    with open(files["seeds"]) as seeds:
        rows = [line.replace("\\N", "").rstrip("\n").split("\t") for line in seeds]
    return [(float(id), bytes.fromhex(note).decode(), float(d), x and float(x)) for id, note, d, x in rows]


def export(files, **_):
    """Calc's own export has 15 digits, which would hide the noise. This has 17, as an Excel workbook does."""
    with open(files["exported"], "w", newline="", encoding="utf-8") as file:
        for row in read_source(files):
            csv.writer(file).writerow(cell if isinstance(cell, str) else f"{cell:.17g}" for cell in row)


def calculate(path, formulas, row_count):
    """Loads a CSV file, adds a column for each formula, and returns all the cells."""
    options = properties(Hidden=True, FilterName="Text - txt - csv (StarCalc)", FilterOptions=CSV_OPTIONS)
    document = desktop.loadComponentFromURL(Path(path).as_uri(), "_blank", 0, options)
    sheet = document.Sheets.getByIndex(0)
    first = FIRST_RESULT + 2 * len(formulas)
    last = first + len(formulas) - 1
    # A formula calls the cells of its row x and d.
    for name, column in (("x", "$D1"), ("d", "$C1")):
        document.NamedRanges.addNewByName(name, column, sheet.getCellByPosition(0, 0).CellAddress, 0)
    row = tuple(f'=IF(ISBLANK(x); ""; {formula})' for formula in formulas)
    sheet.getCellRangeByPosition(first, 0, last, 0).setFormulaArray((row,))
    sheet.getCellRangeByPosition(first, 0, last, row_count - 1).fillAuto(TO_BOTTOM, 1)
    cells = sheet.getCellRangeByPosition(0, 0, last, row_count - 1).getDataArray()
    document.close(True)
    return cells


def shown(cell):
    """A cell shows 15 digits at most."""
    return f"{cell:.15g}" if isinstance(cell, float) else cell


def compare(files, calls, **_):
    source = read_source(files)
    rows = calculate(files["rounded"], [call["sql"] for call in calls], len(source))
    # Calc holds any line break as a line feed.
    expected = [(id, note.replace("\r\n", "\n"), d, x) for id, note, d, x in source]
    mismatches = [
        {"id": int(row[0]), "mode": call["mode"], "theirs": str(theirs), "ours": str(ours), "isEqual": False}
        for row in rows
        for call, ours, theirs in zip(calls, row[FIRST_RESULT::2], row[-len(calls) :])
        if ours != theirs and shown(ours) != shown(theirs)
    ]
    return {"intactRows": len(set(expected) & {row[:FIRST_RESULT] for row in rows}), "mismatches": mismatches}


def version(**_):
    return subprocess.check_output([*command, "--version"], text=True).split()[1]


command = ["soffice", f"-env:UserInstallation={Path.cwd().as_uri()}/profile", "--headless"]
with subprocess.Popen([*command, f"--accept={CONNECTION}"], stdin=subprocess.DEVNULL) as office:
    context = connect(office)
    desktop = context.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", context)
    try:
        serve(version=version, export=export, compare=compare)
    finally:
        desktop.terminate()
