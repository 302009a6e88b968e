#!/usr/bin/env python3
"""Time the command against a NumPy script on a damped prior: peer_damped.py CORRFILL [CASE ...]

The script is Newton's method on the dual, with conjugate gradients, on LAPACK. Its time leaves out starting Python and
reading, while the command's runs from file to file. The case stocks-452 reads the folder $CORRFILL_DATA.
"""
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import unpinned
import numpy as np

import hard
import pairs
import workloads


def calibrations(n, random):
    """Groups of five, each linked to the first, at values that ignore the prior."""
    given = np.where(np.eye(n), 1.0, np.nan)
    for i in range(1, n):
        j = i // 5 * 5 if i % 5 else 0
        given[i, j] = given[j, i] = round(random.uniform(0.2, 0.7), 2)
    return given


def book(n):
    """A year of prices on five factors."""
    random = np.random.default_rng(0)
    loadings = 0.4 * random.normal(size=(5, n)) + np.eye(5, 1) * 0.8
    returns = random.normal(size=(250, 5)) @ loadings + random.normal(size=(250, n))
    return calibrations(n, random), "--history", (100 * np.exp(0.01 * returns.cumsum(0))).round(4)


def stocks():
    _, prior = hard.square("market/sp500_daily_2003_2008_corr.csv")
    return calibrations(len(prior), np.random.default_rng(0)), "--prior", prior


def desk(foreign):
    """The desk model of workloads.py, under two years of its own correlations."""
    with tempfile.TemporaryDirectory() as folder:
        workloads.write(f"desk-{foreign}", Path(folder))
        names, given = pairs.read(Path(folder, f"desk-{foreign}.csv"))
    others, prior = hard.history(foreign)
    places = [others.index(name) for name in names]
    return given, "--prior", prior[np.ix_(places, places)]


CASES = {"book-350": lambda: book(350), "book-900": lambda: book(900), "stocks-452": stocks, "desk-150": lambda: desk(150)}


def damped(given, prior, damping=0.05, floor=1e-6, tolerance=1e-7):
    n = len(given)
    rows, columns = np.nonzero(~np.isnan(given))
    target, tilt = given[rows, columns], np.linalg.inv(prior + damping * np.eye(n))

    def spread(values):
        matrix = np.zeros((n, n))
        matrix[rows, columns] = values
        return matrix

    def at(dual):
        k, vectors = np.linalg.eigh(tilt + spread(dual))
        if k[0] <= 0:
            return np.inf, None, None, None
        x = np.maximum(1 / k - damping, floor)
        return dual @ target - (k * x - np.log(x + damping)).sum(), k, x, vectors

    dual = np.zeros(len(rows))
    value, k, x, vectors = at(dual)
    for _ in range(200):
        matrix = (vectors * x) @ vectors.T
        residual = matrix[rows, columns] - target
        if abs(residual).max() < tolerance:
            return matrix
        gaps, free = np.subtract.outer(k, k), x > floor
        slopes = np.where(np.outer(free, free), 1 / np.outer(k, k), -np.subtract.outer(x, x) / np.where(gaps == 0, 1, gaps))
        squares = vectors**2
        scale = 1 / np.maximum((squares @ slopes @ squares.T)[rows, columns], 1e-8)
        size = np.linalg.norm(residual)
        step, rest = np.zeros(len(rows)), residual.copy()
        direction = scale * rest
        for _ in range(200):
            image = (vectors @ (slopes * (vectors.T @ spread(direction) @ vectors)) @ vectors.T)[rows, columns] + 1e-8 * direction
            before = rest @ (scale * rest)
            length = before / (direction @ image)
            step, rest = step + length * direction, rest - length * image
            if np.linalg.norm(rest) < min(0.3, np.sqrt(size)) * size:
                break
            direction = scale * rest + (rest @ (scale * rest)) / before * direction
        for length in 0.5 ** np.arange(40):
            trial = at(dual + length * step)
            if trial[0] <= value - 1e-4 * length * (residual @ step) + 1e-13 * abs(value):
                dual, (value, k, x, vectors) = dual + length * step, trial
                break
    raise ArithmeticError("no convergence")


def listed(matrix):
    return [(f"V{j}", f"V{i}", matrix[i, j]) for i, j in zip(*np.nonzero(np.tril(~np.isnan(matrix), -1)))]


def compare(corrfill, case, folder):
    given, option, data = CASES[case]()
    known, market, ours = (folder / name for name in ("known.csv", "market.csv", "corrfill.csv"))
    hard.write(listed(given), known)
    if option == "--history":
        np.savetxt(market, data, "%.4f", ",", header=",".join(workloads.numbered(len(given))), comments="")
    else:
        hard.write(listed(data), market)
    start = time.perf_counter()
    subprocess.run([corrfill, "complete", known, option, market, "-o", ours], check=True, capture_output=True)
    middle = time.perf_counter()
    theirs = damped(given, np.corrcoef(np.diff(np.log(data), axis=0).T) if option == "--history" else data)
    end = time.perf_counter()
    table = np.loadtxt(ours, str, delimiter=",")
    places = [int(name[1:]) for name in table[0, 1:]]
    difference = abs(table[1:, 1:].astype(float) - theirs[np.ix_(places, places)]).max()
    print(f"{case} corrfill s={middle - start:.2f} numpy s={end - middle:.2f} ratio={(end - middle) / (middle - start):.1f}"
          f" largest difference={difference:.1e}", flush=True)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        for name in sys.argv[2:] or CASES:
            compare(sys.argv[1], name, Path(scratch))
