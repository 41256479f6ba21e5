"""Threads, the GIL, progress, Ctrl-C, pickles and Dask."""

import os
import pickle
import signal
import subprocess
import sys
import threading

import maxeyriley as mr
import numpy as np
import pytest
from numpy.testing import assert_array_equal

SPHERES = mr.Particle.dimensionless(np.resize([0.5, 3, 10], 60), 0.1)
STARTS = np.random.default_rng(1).uniform(0.5, 5.5, (60, 2))
TIMES = [0, 1, 3]


def cells():
    x = np.linspace(0, 2 * np.pi, 24, endpoint=False)
    u = np.sin(x) * np.cos(x[:, None]) * np.array([1, 1.2, 0.9])[:, None, None]
    u[:, 5, 5] = np.nan
    return mr.Grid((x, x), (u, -u.swapaxes(1, 2)), TIMES, period=(2 * np.pi, None))


def swirl(x, t):
    return -x[1], x[0]


def test_threads_change_nothing():
    one, many = (mr.track(SPHERES, cells(), STARTS, TIMES, threads=n) for n in (1, 5))
    assert 0 < one.stopped.sum() < 30
    assert one.to_xarray().identical(many.to_xarray())


@pytest.mark.parametrize("flow", [cells(), mr.flows.couette(0.3), mr.flows.function(swirl)])
def test_pickles_give_the_same_paths(flow):
    sphere = mr.Particle.physical([1, 2650], 1e-2, 1000, 1).without_history()
    arguments = sphere, flow, STARTS[:2], TIMES
    paths = mr.track(*arguments, tolerance=1e-4)
    copy = pickle.loads(
        pickle.dumps(mr.track(*pickle.loads(pickle.dumps(arguments)), tolerance=1e-4))
    )
    assert copy.to_xarray().identical(paths.to_xarray())


def test_progress(capsys):
    mr.track(SPHERES, cells(), STARTS, TIMES)
    assert capsys.readouterr().err == ""
    mr.track(SPHERES, cells(), STARTS, TIMES, progress=True)
    assert capsys.readouterr().err.endswith("\r60 of 60 particles\n")


@pytest.mark.skipif(not hasattr(os, "sched_getaffinity"), reason="it counts threads in /proc")
def test_python_runs_meanwhile_and_every_core_has_a_thread():
    before = set(os.listdir("/proc/self/task"))
    threads = min(len(os.sched_getaffinity(0)), 60)

    def watch(done, total):
        calls.append(len(set(os.listdir("/proc/self/task")) - before))
        assert threading.current_thread() is threading.main_thread()
        if calls[-1] >= threads or len(calls) > 50:
            raise StopIteration

    calls = []
    with pytest.raises(StopIteration):
        mr.track(SPHERES, mr.flows.cellular(), STARTS, [0, 1e5], max_step=0.1, progress=watch)
    assert calls[-1] >= threads


@pytest.mark.parametrize("flow", ["mr.flows.cellular()", "lambda x, t: (-x[1], x[0])"])
def test_ctrl_c_stops_a_single_endless_path(flow):
    script = f"""
import signal, maxeyriley as mr
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    mr.track(mr.Particle.dimensionless(1, 0.1), {flow}, (1, 0.5), [0, 1e12], step_limit=1e15,
             progress=lambda done, total: print(flush=True))
except KeyboardInterrupt:
    print("heard")
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, text=True) as run:
        run.stdout.readline()
        run.send_signal(signal.SIGINT)
        try:
            assert run.communicate(timeout=20)[0].split() == ["heard"]
        finally:
            run.kill()


def test_a_run_is_shared_out_on_a_dask_cluster(tmp_path):
    from distributed import Client, LocalCluster

    sphere, flow = mr.Particle.dimensionless(3, 0.1), cells()
    local = dict(host="127.0.0.1", dashboard_address=None, local_directory=str(tmp_path))
    local["scheduler_kwargs"] = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=2, threads_per_worker=1, **local) as cluster, Client(
        cluster
    ) as client:
        shared = client.scatter(flow, broadcast=True)
        parts = [
            client.submit(mr.track, sphere, shared, part, TIMES, threads=1)
            for part in np.array_split(STARTS, 4)
        ]
        position = np.concatenate([paths.position for paths in client.gather(parts)])
    assert_array_equal(position, mr.track(sphere, flow, STARTS, TIMES).position)
