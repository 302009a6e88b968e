#!/usr/bin/env python3
"""Time `corrfill estimate` against pandas, from file to file: peer_pandas.py CORRFILL [SERIES DAYS]

The history is generated: a third of the series start late, and 2% of the levels are missing. Both take differences.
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


def history(count, days):
    random = np.random.default_rng(1)
    levels = 100 + np.cumsum(0.5 * random.normal(size=(days, 1)) + random.normal(size=(days, count)), axis=0)
    starts = np.where(np.arange(count) % 3 == 0, random.integers(0.6 * days, size=count), 0)
    levels[(np.arange(days)[:, None] < starts) | (random.random(levels.shape) < 0.02)] = np.nan
    dates = pd.bdate_range("2010-01-01", periods=days, name="Date")
    return pd.DataFrame(levels.round(4), dates, [f"S{i}" for i in range(count)])


if __name__ == "__main__":
    if len(sys.argv) not in (2, 4):
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        source, ours, theirs = (Path(folder, name) for name in ("history.csv", "corrfill.csv", "pandas.csv"))
        history(*map(int, sys.argv[2:] or (1500, 2500))).to_csv(source)
        start = time.perf_counter()
        command = [sys.argv[1], "estimate", source, "--changes", "difference", "-o", ours]
        subprocess.run(command, check=True)
        middle = time.perf_counter()
        pd.read_csv(source, index_col=0).diff().corr(min_periods=30).to_csv(theirs)
        end = time.perf_counter()
        subprocess.run([*command, "--plain"], check=True)
        a, b = (pd.read_csv(path, index_col=0).fillna(2).to_numpy() for path in (ours, theirs))
    print(f"corrfill s={middle - start:.2f} pandas s={end - middle:.2f} ratio={(end - middle) / (middle - start):.1f}"
          f" largest difference={abs(a - b).max():.1e}")
