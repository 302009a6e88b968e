#!/usr/bin/env python3
"""Write the workloads that are in conflict or nearly singular, as pair lists: hard.py OUT_DIR [NAME ...].

The same name always gives the same file. Those made from real matrices read the folder $CORRFILL_DATA. A number
after such a name is the percentage of pairs left out; after any other, it counts currencies or variables.
"""
import csv
import os
import sys
from pathlib import Path

import numpy as np

import backtest
from workloads import currencies, factor_model, numbered

DATA = Path(os.environ.get("CORRFILL_DATA", "data"))


def square(path):
    with open(DATA / path) as source:
        header, *rows = csv.reader(source)
    return header[1:], np.array([[float(cell or "nan") for cell in row[1:]] for row in rows])


def ore():
    """85 market risk factors, singular as given."""
    with open(DATA / "ore/pairs_marketrisk.csv") as source:
        _, *rows = csv.reader(source)
    index = {name: i for i, name in enumerate(dict.fromkeys(name for row in rows for name in row[:2]))}
    matrix = np.eye(len(index))
    for a, b, value in rows:
        matrix[index[a], index[b]] = matrix[index[b], index[a]] = float(value)
    return list(index), matrix


def curve(n):
    """Three yield-curve factors and a little noise: valid, with neighbours above 0.99."""
    time = np.linspace(0.05, 6, n)
    slope = (1 - np.exp(-time)) / time
    loadings = np.column_stack([np.ones(n), slope, slope - np.exp(-time), 0.003 * np.eye(n)])
    loadings /= np.linalg.norm(loadings, axis=1)[:, None]
    return numbered(n), loadings @ loadings.T


def histories(n, delisted, days=500, seed=3):
    """Pairwise correlations of series that start on different days. Those that share under 30 days are unknown."""
    random = np.random.RandomState(seed)
    loadings = factor_model(n, random, 0.3, 0.8)
    returns = random.standard_normal((days, 8)) @ loadings.T
    returns += random.standard_normal((days, n)) * np.sqrt(1 - (loadings**2).sum(1))
    start = random.randint(0, days * 3 // 4, n)
    end = np.where(random.random_sample(n) < delisted, start + days // 4, days)
    day = np.arange(days)[:, None]
    present = 1.0 * ((day >= start) & (day < end))
    returns *= present
    squares = np.maximum((returns**2).T @ present, 1e-9)
    return numbered(n), np.where(present.T @ present < 30, np.nan, returns.T @ returns / np.sqrt(squares * squares.T))


def noisy(n, seed=1):
    """Eight factors, with noise on every entry: far from valid."""
    random = np.random.RandomState(seed)
    loadings = random.standard_normal((n, 8))
    loadings /= np.linalg.norm(loadings, axis=1)[:, None]
    noise = np.triu(random.standard_normal((n, n)), 1)
    return numbered(n), np.clip(0.9 * loadings @ loadings.T + 0.08 * (noise + noise.T), -0.99, 0.99)


def masked(source, percent, decimals, seed=7):
    names, matrix = source
    known = np.random.RandomState(seed).random_sample(matrix.shape) >= percent / 100
    pairs = zip(*np.nonzero(np.triu(known & ~np.isnan(matrix), 1)))
    return [(names[i], names[j], round(matrix[i, j], decimals)) for i, j in pairs]


def stressed(foreign, value=-0.5, seed=1):
    """The desk model of workloads.py, with (FX1,FX2) moved."""
    names, pairs = currencies(foreign, desk=True)
    loadings = factor_model(len(names), np.random.RandomState(seed))
    matrix = loadings @ loadings.T
    matrix[names.index("FX1"), names.index("FX2")] = value
    return [(names[i], names[j], round(matrix[i, j], 10)) for i, j in pairs]


def history(foreign, days=500, seed=2):
    """Sample correlations of all the variables of the desk model, as a prior for it."""
    names, _ = currencies(foreign, desk=True)
    loadings = factor_model(len(names), np.random.RandomState(1))
    random = np.random.RandomState(seed)
    returns = random.standard_normal((days, 8)) @ loadings.T
    returns += random.standard_normal((days, len(names))) * np.sqrt(1 - (loadings**2).sum(1))
    return names, np.corrcoef(returns.T)


def market(year):
    """The pattern of the backtest, at the correlations of one year's daily changes."""
    data = backtest.load(backtest.MARKETS)
    daily = backtest.changes(backtest.levels_within(data, f"{year}-01-01", f"{year}-12-31"), 1)
    matrix = backtest.pairwise(daily[~np.isnan(daily).any(1)])
    return data[0], np.where(backtest.desk(data[0]), matrix, np.nan)


USGS, ECB = "higham/usgs13.csv", "market/ecb_fx_corr_pairwise_partial.csv"
STOCKS = "market/sp500_weekly_2003_2008_corr_rank_deficient.csv"

WORKLOADS = {
    "ecb-10": lambda: masked(square(ECB), 10, 10),
    "ore-10": lambda: masked(ore(), 10, 2),
    "ore-50": lambda: masked(ore(), 50, 2),
    "ore-90": lambda: masked(ore(), 90, 10),
    "usgs-1": lambda: masked(square(USGS), 1, 10),
    "usgs-10": lambda: masked(square(USGS), 10, 10),
    "stocks-1": lambda: masked(square(STOCKS), 1, 2),
    "curve-60": lambda: masked(curve(60), 50, 10),
    "stressed-30": lambda: stressed(30),
    "stressed-150": lambda: stressed(150),
    "backtest": lambda: masked(market(2008), 0, 10),
    "history-30": lambda: masked(history(30), 0, 10),
    "usgs13": lambda: masked(square(USGS), 0, 10),
    "stocks": lambda: masked(square("market/sp500_daily_2003_2008_corr.csv"), 0, 7),
    "gaps-200": lambda: masked(histories(200, 0.03), 0, 4),
    "gaps-500": lambda: masked(histories(500, 0.03), 0, 4),
    "noisy-190": lambda: masked(noisy(190), 50, 4),
    "ragged-500": lambda: masked(histories(500, 0), 0, 4),
    "ragged-1000": lambda: masked(histories(1000, 0), 0, 4),
    "ragged-2000": lambda: masked(histories(2000, 0), 0, 4),
}


def write(entries, path):
    with open(path, "w") as out:
        out.write("a,b,correlation\n")
        out.writelines(f"{a},{b},{value:.10g}\n" for a, b, value in entries)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    target = Path(sys.argv[1])
    target.mkdir(parents=True, exist_ok=True)
    for workload in sys.argv[2:] or WORKLOADS:
        write(WORKLOADS[workload](), target / f"{workload}.csv")
