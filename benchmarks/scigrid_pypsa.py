"""Dispatches SciGRID's Germany with PyPSA and HiGHS, and writes the least cost to a file.

Usage: python scigrid_pypsa.py NETWORK_FOLDER COST_FILE
"""

import logging
import sys
import warnings
from pathlib import Path

import pypsa

# As in PyPSA's own example: a margin for outages, and three lines without which no dispatch exists.
LINE_SHARE: float = 0.7
STRENGTHENED_LINES: list[str] = ["316", "527", "602"]
STRENGTHENED_MVA: float = 1715.0


def least_cost(folder: Path) -> float:
    """Returns the cost of the whole day, with the stores free to move."""
    network: pypsa.Network = pypsa.Network(folder)
    network.lines["s_max_pu"] = LINE_SHARE
    network.lines.loc[STRENGTHENED_LINES, "s_nom"] = STRENGTHENED_MVA
    status, condition = network.optimize(solver_name="highs", progress=False)
    if status != "ok" or network.objective is None:
        raise SystemExit(f"PyPSA found no dispatch: {condition}")
    return float(network.objective)


def main(arguments: list[str]) -> None:
    if len(arguments) != 2:
        raise SystemExit(__doc__)
    logging.disable(logging.WARNING)
    warnings.simplefilter("ignore", FutureWarning)
    Path(arguments[1]).write_text(str(least_cost(Path(arguments[0]))))


if __name__ == "__main__":
    main(sys.argv[1:])
