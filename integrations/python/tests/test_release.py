"""Tries the files in the folder that the variable C4_RELEASE names, against the c4 of the variable C4."""

import hashlib
import json
import os
import shutil
import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path

import pytest

import connectfour as c4

GRAPH = 'digraph{"é ü"[label=2]; b[label=3]; c[label=4]; "é ü"->c; b->c}'
COMMANDS = [
    ["list", "(x,y,z)^5"],
    ["list", "(x,y,z,w)^4", "--format", "bits", "--threads", "2"],
    ["list", GRAPH, "--format", "jsonl"],
    ["count", "(x,y,z,w)^6"],
    ["count", "((x,y,z)^3)^[1000]"],
    ["sample", "(x,y,z)^8", "-n", "3", "--seed", "7"],
    ["components", "(x,y,z)^3", "--format", "m2"],
    ["games", "(x,y,z,w)^4", "--count"],
    ["census", "--dimension", "4", "--size", "6"],
    ["info", "[[3,2],[2,1]]", "--node", "0,0"],
    ["draw", "[[3,2],[2,1]]", "--decompositions", "2", "--format", "svg"],
    ["draw", GRAPH, "--decompositions", "1", "--format", "tikz"],
]


def need(program):
    return shutil.which(program) or pytest.skip(f"{program} is not installed")


def released(pattern):
    if "C4_RELEASE" not in os.environ:
        pytest.skip("C4_RELEASE names no folder of a release")
    (file,) = Path(os.environ["C4_RELEASE"]).resolve().glob(pattern)
    return file


def unpacked(pattern, name, folder):
    file = released(pattern)
    with tarfile.open(file) if file.name.endswith(".tar.gz") else zipfile.ZipFile(file) as archive:
        archive.extractall(folder)
    (program,) = folder.rglob(name)
    return program


def run(*command, **options):
    return subprocess.run(command, capture_output=True, timeout=600, **{"input": b"", **options})


def printed(*command, **options):
    result = run(*command, **options)
    assert result.returncode == 0, result.stderr
    return result.stdout


def fixed_addresses():
    """Wine needs a page at one address, which a heap placed at random may cover. A container may not allow this mend."""
    command = [need("setarch"), "--addr-no-randomize"]
    return command if subprocess.run([*command, "true"], stderr=subprocess.DEVNULL).returncode == 0 else []


@pytest.fixture(scope="module")
def windows(tmp_path_factory):
    folder = tmp_path_factory.mktemp("windows")
    program = unpacked("*-win-x64.zip", "c4.exe", folder)
    wine = [*fixed_addresses(), "env", f"WINEPREFIX={folder / 'wine'}", "WINEDEBUG=-all", "LC_ALL=C.UTF-8"]
    (folder / "wine").mkdir()
    # Wine's own processes stay up, so that no command waits for them or lends them its pipes.
    quiet = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    subprocess.run([*wine, need("wineserver"), "--persistent"], check=True, **quiet)
    try:
        subprocess.run([*wine, need("wine"), "wineboot", "--init"], check=True, **quiet)
        yield [*wine, need("wine"), str(program)]
    finally:
        subprocess.run([*wine, need("wineserver"), "--kill"], **quiet)


@pytest.fixture(scope="module")
def arm(tmp_path_factory):
    program = unpacked("*-linux-arm64.tar.gz", "c4", tmp_path_factory.mktemp("arm"))
    return [need("qemu-aarch64"), "-L", "/usr/aarch64-linux-gnu", str(program)]


@pytest.fixture(scope="module")
def oldest_x64(tmp_path_factory):
    program = unpacked("*manylinux*_x86_64.whl", "c4", tmp_path_factory.mktemp("x64"))
    program.chmod(0o755)
    return [need("qemu-x86_64"), "-cpu", "qemu64", str(program)]


@pytest.fixture(params=["windows", "arm", "oldest_x64"])
def other(request):
    return request.getfixturevalue(request.param)


@pytest.mark.parametrize("arguments", COMMANDS, ids=lambda arguments: arguments[0])
def test_commands_print_the_same_bytes(other, arguments):
    assert printed(*other, *arguments) == printed(c4.executable(), *arguments) != b""


def test_serve_replies_with_the_same_bytes(other):
    questions = [["count", "(x,y,z)^5"], ["count", "(x+y)"], ["list", GRAPH, "--threads", "1"]]
    requests = "".join(json.dumps({"id": 1, "arguments": arguments}) + "\n" for arguments in questions).encode()
    assert printed(*other, "serve", input=requests) == printed(c4.executable(), "serve", input=requests)


def test_closed_pipe_ends_a_listing(other):
    with subprocess.Popen([*other, "list", "(x,y,z)^12", "--quiet"], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as listing:
        assert listing.stdout.readline() == printed(c4.executable(), "list", "(x,y,z)^12", "--limit", "1")
        listing.stdout.close()
        assert (listing.stderr.read(), listing.wait()) == (b"", 0)


def test_checkpoint_is_carried_on(other, tmp_path, wait_until):
    listing = ["list", "(x,y,z)^8", "--format", "bits", "--limit", "20000000"]
    job = [*listing, "-o", "listing", "--checkpoint", "place"]
    file = tmp_path / "listing"
    with subprocess.Popen([*other, *job], cwd=tmp_path, stdin=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as first:
        wait_until(lambda: first.poll() is not None or (file.exists() and file.stat().st_size > 10**6))
        first.kill()
    assert file.stat().st_size > 10**6
    printed(*other, *job, cwd=tmp_path)
    assert hashlib.sha256(file.read_bytes()).digest() == hashlib.sha256(printed(c4.executable(), *listing)).digest()
    assert b"finished" in run(c4.executable(), *job, cwd=tmp_path).stderr
    file.unlink()


def test_input_is_not_replaced_by_the_output(other, tmp_path):
    (tmp_path / "table").write_text("[2,1]")
    os.link(tmp_path / "table", tmp_path / "link")
    assert run(*other, "list", "table", "-o", "link", cwd=tmp_path).returncode == 2


def test_windows_console_shows_the_sum_sign(windows):
    # On a terminal, Wine gives the program a console with code page 437, which lacks the sign.
    shown = printed(need("script"), "-qec", " ".join([*windows, "list", "[2,1]"]), os.devnull).decode()
    assert "⊕" in shown


def test_checksums_hold():
    sums = released("SHA256SUMS")
    lines = [line.split("  ") for line in sums.read_text().splitlines()]
    assert lines and all(hashlib.sha256((sums.parent / name).read_bytes()).hexdigest() == digest for digest, name in lines)


def test_wheel_works_in_a_fresh_environment_without_dotnet(tmp_path):
    wheel = released("*manylinux*_x86_64.whl")
    printed(sys.executable, "-m", "venv", tmp_path / "environment")
    scripts = tmp_path / "environment" / "bin"
    printed(scripts / "pip", "install", "--no-index", wheel)
    script = "import connectfour as c4; print(c4.decompositions('(x,y,z)^5').count(), c4.executable())"
    assert printed(scripts / "python", "-c", script, env={}, cwd=tmp_path).decode() == f"1024 {scripts / 'c4'}\n"
    assert printed("c4", "count", "(x,y,z)^5", env={"PATH": str(scripts)}, cwd=tmp_path) == b"1024\n"
    assert printed(scripts / "python", "-m", "connectfour", "count", "(x,y,z)^5", env={}, cwd=tmp_path) == b"1024\n"
