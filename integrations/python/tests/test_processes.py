import _thread
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import connectfour as c4

needs_posix = pytest.mark.skipif(os.name != "posix", reason="it needs fork and signals")
ENDLESS = "QQ[x,y,z]/(x,y,z)^12"


def count_of_power(power):
    return c4.decompositions(f"QQ[x,y,z]/(x,y,z)^{power}").count()


def python(script):
    environment = {**os.environ, "PYTHONPATH": str(Path(c4.__file__).parents[1])}
    return subprocess.Popen([sys.executable, "-W", "error", "-c", script], env=environment, stdout=subprocess.PIPE, stderr=subprocess.PIPE)


def test_one_process_answers_all_that_comes_in_turn(servers, out_of_reach):
    started = servers()
    assert len(started) == 1
    with pytest.raises(c4.InputError):
        c4.decompositions("(x+y)")
    with pytest.raises(c4.LimitError, match="time limit"):
        out_of_reach.count(time_limit=0.2)
    with pytest.raises(c4.LimitError, match="memory limit"):
        out_of_reach.count(memory="1M")
    for _ in range(5):
        assert len(next(iter(c4.decompositions(ENDLESS)))) == 12
    assert count_of_power(5) == 1024
    assert servers() == started


def test_listings_can_be_nested():
    pairs = zip(range(3), c4.decompositions(ENDLESS), c4.decompositions(ENDLESS))
    assert [(left == right, count_of_power(3)) for _, left, right in pairs] == [(True, 8)] * 3


def test_listing_that_fails_midway_raises():
    listed = 0
    with pytest.raises(c4.LimitError, match="partial"):
        for _ in c4.decompositions(ENDLESS, time_limit=2):
            listed += 1
    assert listed > 0


def test_interrupt_stops_a_count_and_the_next_call_works(servers, out_of_reach):
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            threading.Timer(0.3, _thread.interrupt_main).start()
            out_of_reach.count()
    finally:
        signal.signal(signal.SIGINT, previous)
    assert servers() == set()
    assert count_of_power(5) == 1024


def test_threads_get_their_own_answers():
    powers = [1, 2, 3, 4, 5, 6] * 20
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(count_of_power, powers)) == [2 ** (power * (power - 1) // 2) for power in powers]


@needs_posix
def test_forked_children_leave_the_parents_listing_alone():
    listing = iter(c4.decompositions("QQ[x,y,z]/(x,y,z)^6"))
    next(listing)
    child = os.fork()
    if child == 0:
        code = 1
        try:
            with pytest.raises(c4.Error, match="forked"):
                list(listing)
            code = 0 if count_of_power(4) == 64 else 1
        finally:
            os._exit(code)
    assert os.waitpid(child, 0)[1] == 0
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map(count_of_power, [3, 4, 5]) == [8, 64, 1024]
    assert 1 + sum(1 for _ in listing) == 2**15


def test_killed_process_is_an_error_and_is_replaced(servers, wait_until):
    listing = iter(c4.decompositions(ENDLESS))
    next(listing)
    (busy,) = servers()
    os.kill(busy, signal.SIGTERM)
    with pytest.raises(c4.Error, match="no whole result"):
        list(listing)
    assert count_of_power(3) == 8
    (idle,) = servers()
    os.kill(idle, signal.SIGTERM)
    wait_until(lambda: not servers())
    assert count_of_power(3) == 8


def test_python_ends_quietly_in_the_middle_of_a_listing():
    with python(f"import connectfour as c4; listing = iter(c4.decompositions({ENDLESS!r})); next(listing)") as process:
        assert process.communicate() == (b"", b"")
    assert process.returncode == 0


@needs_posix
def test_process_ends_when_python_is_killed(wait_until):
    script = """if True:
        import connectfour as c4
        family = c4.decompositions("QQ[x,y,z,w]/(x,y,z,w)^14", threads=1)
        print(c4._requests._idle[0]._process.pid, flush=True)
        family.count()
    """
    with python(script) as process:
        server = process.stdout.readline().decode().strip()
        assert server.isdigit()
        process.kill()
    wait_until(lambda: subprocess.run(["ps", "-o", "stat=", "-p", server], capture_output=True, text=True).stdout.strip()[:1] in "Z")


@needs_posix
@pytest.mark.parametrize(
    "script, cause",
    [
        (None, "no program"),
        ("echo \"c4: 'serve' is no command\" >&2; exit 2", "ended with code 2.*is no command"),
        ("echo '{\"protocol\":2}'", "protocol 2"),
        ("echo hello", "no reply"),
    ],
)
def test_wrong_program_is_named(servers, tmp_path, monkeypatch, script, cause):
    program = tmp_path / "c4"
    if script is not None:
        program.write_text(f"#!/bin/sh\n{script}\n")
        program.chmod(0o755)
    monkeypatch.setenv("C4", str(program))
    with pytest.raises(c4.Error, match=cause):
        count_of_power(2)
