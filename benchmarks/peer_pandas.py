#!/usr/bin/env python3
"""Time `corrfill estimate` against pandas, from file to file: peer_pandas.py CORRFILL [SERIES DAYS]

In both generated histories a third of the series start late, and 2% of the levels are missing. The first takes
differences. The second takes log changes of prices that all need cleaning: each has a split and a month of stale quotes.
The command's time includes starting Java, while that of pandas leaves out starting Python and importing it.
The command is timed with its corrections, and its entries are compared without them.
"""
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import unpinned
import numpy as np
import pandas as pd


def history(count, days, dirty):
    random = np.random.default_rng(1)
    levels = 100 + np.cumsum(0.5 * random.normal(size=(days, 1)) + random.normal(size=(days, count)), axis=0)
    rows = np.arange(days)[:, None]
    starts = np.where(np.arange(count) % 3 == 0, random.integers(0.6 * days, size=count), 0)
    gaps = (rows < starts) | (random.random(levels.shape) < 0.02)
    if dirty:
        split, stale = random.integers(starts, days, size=(2, count))
        prices = 100 * np.exp(levels / 100) / np.where(rows < split, 1, 4)
        levels = np.take_along_axis(prices, np.where((stale < rows) & (rows < stale + 22), stale, rows), 0)
    dates = pd.bdate_range("2010-01-01", periods=days, name="Date")
    return pd.DataFrame(np.where(gaps, np.nan, levels).round(4), dates, [f"S{i}" for i in range(count)])


def compare(corrfill, count, days, dirty, folder):
    source, ours, theirs = (Path(folder, name) for name in ("history.csv", "corrfill.csv", "pandas.csv"))
    history(count, days, dirty).to_csv(source)
    start = time.perf_counter()
    command = [corrfill, "estimate", source, "--changes", "log" if dirty else "difference", "-o", ours]
    subprocess.run(command, check=True, capture_output=True)
    middle = time.perf_counter()
    levels = pd.read_csv(source, index_col=0)
    (np.log(levels) if dirty else levels).diff().corr(min_periods=30).to_csv(theirs)
    end = time.perf_counter()
    subprocess.run([*command, "--plain"], check=True, capture_output=True)
    a, b = (pd.read_csv(path, index_col=0).fillna(2).to_numpy() for path in (ours, theirs))
    print(f"{'dirty' if dirty else 'clean'} corrfill s={middle - start:.2f} pandas s={end - middle:.2f}"
          f" ratio={(end - middle) / (middle - start):.1f} largest difference={abs(a - b).max():.1e}", flush=True)


if __name__ == "__main__":
    if len(sys.argv) not in (2, 4):
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        for kind in (False, True):
            compare(sys.argv[1], *map(int, sys.argv[2:] or (1500, 2500)), kind, scratch)
