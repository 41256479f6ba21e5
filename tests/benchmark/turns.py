"""Solvers that take turns on the same cores, so that their times can be compared. Linux only."""

import os
import re
import select
import signal
import subprocess
import sys
import time
from pathlib import Path

from box import Box
from foam import MPI_ENVIRONMENT

# A shared machine's speed changes within a step, and the caches take about a millisecond to refill.
TURN_SECONDS = 0.025


class Solver:
    """A solver that runs only when it is asked to."""

    def __init__(self, box: Box, ranks: int = 1) -> None:
        command = [box.solver]
        if ranks > 1:
            command = ["mpirun", "-np", str(ranks), box.solver, "-parallel"]
        environment = {**os.environ, **MPI_ENVIRONMENT, "PWD": str(box.path)}
        start = time.perf_counter()
        self.process = subprocess.Popen(
            command, cwd=box.path, env=environment, stdout=subprocess.PIPE, bufsize=0
        )
        self.log = b""
        while not self.await_step(time.perf_counter() + 1):
            pass
        self.start_up = time.perf_counter() - start
        pid = self.process.pid
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
        self.ranks = [int(child) for child in children] or [pid]
        self.send(signal.SIGSTOP)
        # Cores differ in speed from moment to moment, so the solvers that are compared share theirs.
        for rank, core in zip(self.ranks, sorted(os.sched_getaffinity(0), reverse=True)):
            os.sched_setaffinity(rank, {core})

    def __enter__(self) -> "Solver":
        return self

    def __exit__(self, *_: object) -> None:
        self.send(signal.SIGKILL)
        self.process.terminate()
        self.process.communicate()

    def send(self, number: signal.Signals) -> None:
        for pid in self.ranks:
            os.kill(pid, number)

    def await_step(self, deadline: float) -> bool:
        """Whether a step ended before the deadline."""
        output = self.process.stdout
        while select.select([output], [], [], max(deadline - time.perf_counter(), 0))[0]:
            text = output.read(1 << 16)
            if not text:
                sys.exit("the solver stopped early")
            self.log += text
            if b"ExecutionTime" in text:
                return True
        return False

    def take_turn(self) -> tuple[float, bool]:
        """How long it ran, and whether it stopped at the end of a step."""
        start = self.processor_seconds()
        self.send(signal.SIGCONT)
        finished = self.await_step(time.perf_counter() + TURN_SECONDS)
        self.send(signal.SIGSTOP)
        return self.processor_seconds() - start, finished

    def processor_seconds(self) -> float:
        """The mean over the ranks. Unlike the wall clock, it leaves other programs out."""
        clocks = [Path(f"/proc/{pid}/schedstat").read_text().split()[0] for pid in self.ranks]
        return 1e-9 * sum(map(int, clocks)) / len(clocks)

    def logged(self, pattern: str) -> list[int]:
        return [int(number) for number in re.findall(pattern, self.log.decode())]

    def peak_bytes(self) -> int:
        texts = [Path(f"/proc/{pid}/status").read_text() for pid in self.ranks]
        return sum(1024 * int(re.findall(r"VmHWM:\s+(\d+)", text)[0]) for text in texts)


def step_together(*solvers: Solver) -> list[float]:
    """Each solver's time for its next step."""
    seconds = dict.fromkeys(solvers, 0.0)
    waiting = list(solvers)
    while waiting:
        solver = waiting.pop(0)
        duration, finished = solver.take_turn()
        seconds[solver] += duration
        if not finished:
            waiting.append(solver)
    return list(seconds.values())
