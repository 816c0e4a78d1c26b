"""cutsweep from Python: the commands, with pandas tables for their results.

>>> import cutsweep
>>> table = cutsweep.solve(shape="circle", k=[1, 2], level=[0, 1, 2])
"""

from cutsweep._api import cases, compare, run, solve, summary
from cutsweep._messages import CutsweepWarning

__version__ = "0.3.0"
__all__ = ["CutsweepWarning", "cases", "compare", "run", "solve", "summary"]
