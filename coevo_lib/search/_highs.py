"""The cheapest hitting set by HiGHS, a solver of integer programs."""

import math
from concurrent.futures import ThreadPoolExecutor, wait

import highspy
import numpy as np

from .._checks import Mask, Vector
from .._engine import Indices
from ._hitting import HittingSets
from ._search import Search

GRACE = 0.1  # seconds past the deadline in which HiGHS may still report its bound
SIMPLEX_STEP = 50_000  # in units of work
OPTIONS: dict[str, bool | float | str] = {
    "output_flag": False,
    "threads": 1,
    "mip_rel_gap": 0.0,
    "mip_abs_gap": 0.0,
    # On many small programs, these features cost more time than they save.
    "presolve": "off",
    "mip_detect_symmetry": False,
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_pscost_minreliable": 0,
}


class Highs(HittingSets):
    """Hands each cut to HiGHS as it comes."""

    def __init__(self, search: Search) -> None:
        super().__init__(search)
        m = len(search.problem)
        self.highs = highspy.Highs()
        for option, value in OPTIONS.items():
            self.highs.setOptionValue(option, value)
        self.highs.HandleUserInterrupt = True
        self.highs.addVars(m, np.zeros(m), np.ones(m))
        self.highs.changeColsIntegrality(m, np.arange(m, dtype=np.int32), np.ones(m, dtype=np.uint8))

    def _require(self, cut: Indices) -> None:
        self.highs.addRow(1, math.inf, len(cut), cut.astype(np.int32), np.ones(len(cut)))

    def _cheapest(self, cost: Vector, unit: float, whole: bool) -> tuple[Mask | None, float]:
        search, highs = self.search, self.highs
        highs.changeColsCost(len(cost), np.arange(len(cost), dtype=np.int32), cost)
        highs.setOptionValue("time_limit", max(float(search.turn_ends - search.seconds), 0.0))
        self._wait()
        self.effort = max(highs.getInfo().simplex_iteration_count, 0)
        search.tester.work += self.effort * SIMPLEX_STEP
        if (status := highs.getModelStatus()) == highspy.HighsModelStatus.kOptimal:
            return np.array(highs.getSolution().col_value) > 0.5, 0.0
        if status == highspy.HighsModelStatus.kTimeLimit:
            return None, highs.getInfo().mip_dual_bound
        raise RuntimeError(f'HiGHS stopped with status {status.name}. Try method="anneal".')

    def _wait(self) -> None:
        """Run HiGHS in another thread, so that this one hears Ctrl-C and the clock.

        HiGHS looks at its own limit only now and then. If it is late it is told to stop, and left behind.
        """
        pool = ThreadPoolExecutor(1)
        try:
            try:
                running = pool.submit(self._run)
            except RuntimeError:  # This Python has no threads.
                return self._run()
            while not wait([running], timeout=GRACE / 2).done:
                self.search.pause(GRACE)
            running.result()
        except BaseException:
            self.highs.cancelSolve()
            raise
        finally:
            pool.shutdown(wait=False)

    def _run(self) -> None:
        self.highs.run()
        self.highs.resetGlobalScheduler(False)  # HiGHS asks for this before a thread ends.
