#!/usr/bin/env python3
"""How near do the filled entries come to what markets then did? backtest.py CORRFILL

For each year, the pairs that a desk would calibrate are known at that year's realised values, which stand in for
forward-looking calibrations. History is the year, or the quarter, before. Each way to fill the other pairs is scored by
its root mean square error against the realised correlations of ten-day changes, which closing hours hardly blur.
Reads history/markets.csv in the folder $CORRFILL_DATA: a column of ISO dates, and daily levels under the typed names
that desk() uses.
"""
import csv
import io
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

MARKETS = Path(os.environ.get("CORRFILL_DATA", "data")) / "history/markets.csv"
HORIZON = 10


def load(path):
    """Names, dates in rising order, and levels with NaN for gaps."""
    with open(path) as source:
        header, *rows = csv.reader(source)
    rows.sort()
    levels = [[float(cell) if cell not in ("", "N/A") else np.nan for cell in row[1:]] for row in rows]
    return header[1:], np.array([row[0] for row in rows]), np.array(levels)


def levels_within(history, first, last):
    """Rates as they are and the logarithms of the rest, so that changes are differences."""
    names, dates, levels = history
    window = levels[(dates >= first) & (dates <= last)]
    logs = [not name.startswith("IR:") for name in names]
    window[:, logs] = np.log(window[:, logs])
    return window


def changes(levels, step):
    return levels[step:] - levels[:-step]


def pairwise(series):
    """Pearson's correlation of each pair, over the rows that have both."""
    present, values = 1.0 * ~np.isnan(series), np.nan_to_num(series)
    count, sums = present.T @ present, values.T @ present
    spread = (values**2).T @ present - sums**2 / count
    matrix = (values.T @ values - sums * sums.T / count) / np.sqrt(spread * spread.T)
    np.fill_diagonal(matrix, 1)
    return (matrix + matrix.T) / 2


def realised(levels):
    """A holiday takes the last level before it."""
    latest = np.maximum.accumulate(np.where(np.isnan(levels), 0, np.arange(len(levels))[:, None]))
    series = changes(np.take_along_axis(levels, latest, 0), HORIZON)
    matrix = np.corrcoef(series[~np.isnan(series).any(1)].T)
    np.fill_diagonal(matrix, 1)
    return (matrix + matrix.T) / 2


def pattern(names, blocks):
    known = np.eye(len(names), dtype=bool)
    for block in blocks:
        at = [names.index(name) for name in block]
        known[np.ix_(at, at)] = True
    return known


def desk(names):
    """Each curve, one cross-currency triangle, an index with its volatility, and the dollar with all but its peg."""
    blocks = [[name for name in names if name.startswith(curve)] for curve in ("IR:USD", "IR:CAD")]
    blocks += [["IR:USD:3", "IR:CAD:3", "FX:EUR/USD", "FX:EUR/CAD"], ["EQ:SPX/USD", "EQ:SPX/USD:vol", "IR:USD:3"]]
    return pattern(names, blocks + [["FX:EUR/USD", name] for name in names if name[:3] == "FX:" and name != "FX:EUR/HKD"])


def write(path, names, matrix):
    with open(path, "w", newline="") as out:
        rows = ([name, *("" if np.isnan(x) else repr(float(x)) for x in row)] for name, row in zip(names, matrix))
        csv.writer(out).writerows([["", *names], *rows])
    return path


def fills(corrfill, folder, names, given, past, window):
    """Each method's matrix, or None where the command gave none."""

    def complete(matrix, *options):
        command = [corrfill, "complete", write(folder / "in.csv", names, matrix), *options]
        done = subprocess.run(command, capture_output=True, text=True)
        return None if done.returncode else np.array([row[1:] for row in csv.reader(io.StringIO(done.stdout))][1:], float)

    unknown = np.isnan(given)
    locked = ["--repair", "nearest", "--lock", write(folder / "lock.csv", names, 1.0 * ~unknown)]
    dated = ["--history", MARKETS, "--from", window[0], "--to", window[1]]
    return {
        "zeros, then nearest": complete(np.nan_to_num(given), *locked),
        "maximum entropy": complete(given),
        "daily, then nearest": complete(np.where(unknown, pairwise(changes(past, 1)), given), *locked),
        "weekly, then nearest": complete(np.where(unknown, pairwise(changes(past, 5)), given), *locked),
        "--history --plain": complete(given, *dated, "--plain"),
        "--history": complete(given, *dated),
    }


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    history = load(MARKETS)
    names, known = history[0], desk(history[0])
    peg = names.index("FX:EUR/USD"), names.index("FX:EUR/HKD")
    for span, start in (("a year", "01-01"), ("a quarter", "10-01")):
        scores = {}
        for year in range(2001, 2015):
            window = f"{year - 1}-{start}", f"{year - 1}-12-31"
            truth, past = realised(levels_within(history, f"{year}-01-01", f"{year}-12-31")), levels_within(history, *window)
            with tempfile.TemporaryDirectory() as folder:
                results = fills(sys.argv[1], Path(folder), names, np.where(known, truth, np.nan), past, window)
            for method, matrix in results.items():
                scores.setdefault(method, [])
                if matrix is not None:
                    error = (matrix - truth)[~known]
                    scores[method].append((np.sqrt(np.mean(error**2)), abs(error).max(), matrix[peg]))
        print(f"With {span} of history: years answered, mean error, worst entry, lowest value of the peg")
        for method, rows in scores.items():
            errors, worst, pegs = np.array(rows or [[np.nan] * 3]).T
            print(f"  {method:22} {len(rows):2} {errors.mean():.3f} {worst.max():.2f} {pegs.min():.3f}")
