import doctest
import itertools
import json
import pickle
import pkgutil
import random
import re
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import pytest

import connectfour as c4

ROOT = Path(__file__).parents[3]
POWER = "QQ[x,y,z]/(x,y,z)^"


def command(*arguments):
    return subprocess.run([c4.executable(), *arguments, "--quiet"], capture_output=True, check=True).stdout.decode()


def plane_partition(generator):
    rows = [[generator.randint(1, 4) for _ in range(3)] for _ in range(generator.randint(1, 3))]
    for i, j in itertools.product(range(len(rows)), range(3)):
        rows[i][j] = min(rows[i][j], rows[max(i - 1, 0)][j], rows[i][max(j - 1, 0)])
    return rows


@pytest.mark.parametrize("module", ["connectfour", *(found.name for found in pkgutil.walk_packages(c4.__path__, "connectfour."))])
def test_examples_in_docstrings_hold(module):
    assert doctest.testmod(__import__(module, fromlist=["_"])).failed == 0


def test_examples_in_the_manual_hold():
    pytest.importorskip("networkx")
    pytest.importorskip("sympy")
    for page in ["docs/python.md", "README.md"]:
        blocks = "\n".join(re.findall(r"^```pycon\n(.*?)^```", (ROOT / page).read_text("utf-8"), re.M | re.S))
        result = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(blocks, {}, page, None, 0))
        assert result.failed == 0
        assert result.attempted > 0 or page == "README.md"


def test_version_is_the_programs():
    assert subprocess.check_output([c4.executable(), "--version"], text=True).strip() == c4.__version__


@pytest.mark.parametrize("seed", range(15))
def test_parts_of_a_table_stack_up_to_it(seed):
    table = plane_partition(random.Random(seed))
    family = c4.decompositions(table)
    listed = list(family)
    assert len(set(listed)) == len(listed) == family.count()
    for decomposition in listed:
        for i, j in itertools.product(range(len(table)), range(3)):
            assert table[i][j] == sum(times for part, times in decomposition if i < len(part) and j < part[i])


@pytest.mark.parametrize("source", [POWER + "5", "QQ[x]/(x^3)", '{"corners":[[0,0]]}', "QQ[a,b,c,d]/(a,b,c,d)^3"])
def test_listing_is_the_commands(source):
    plain = [json.loads(line) for line in command("list", source, "--format", "jsonl").splitlines()]
    listed = [[(sorted(map(list, part.corners)), times) for part, times in found] for found in c4.decompositions(source)]
    assert listed == [[(sorted(part["corners"]), part["multiplicity"]) for part in line] for line in plain]


def test_samples_are_the_commands():
    family = c4.decompositions(POWER + "6")
    assert [sample._line() for sample in family.sample(4, seed=2**64 - 1)] == command(
        "sample", POWER + "6", "-n", "4", "--seed", str(2**64 - 1), "--format", "jsonl"
    ).splitlines()
    assert family.sample(0) == []


def test_seeding_random_repeats_samples():
    family = c4.decompositions(POWER + "9")
    random.seed(1)
    first = family.sample(2)
    assert family.sample(2) != first
    random.seed(1)
    assert family.sample(2) == first


def test_decompositions_are_values():
    first, second = c4.decompositions([[3, 2], [2, 1]])
    assert first == next(iter(c4.decompositions("3 2\n2 1"))) != second
    assert {first: "found"}[pickle.loads(pickle.dumps(first))] == "found"
    assert dict(first) == {(2, 2): 1, (2, 1): 1, (1,): 1}
    assert (len(first), first[-1], first[:1]) == (3, ((1,), 1), (((2, 2), 1),))
    assert [list(found) for found in c4.decompositions([])] == [[]]
    assert [list(found) for found in c4.decompositions([3, 1])] == [[(2, 1), (1, 2)]]


def test_options_are_the_flags():
    table = [[5, 3, 1], [2, 1]]
    for axis in "xyz":
        assert c4.decompositions(table, axis=axis).count() == int(command("count", str(table), "--axis", axis))
    assert c4.decompositions(table, variables=["a", "b", "c"], axis="a").count() == c4.decompositions(table, axis="x").count()
    assert c4.decompositions(table, node=(0, 1)).count() == int(command("count", str(table), "--node", "0,1"))
    assert c4.components(table, node="y").count() == len(list(c4.components(table, node=(0, 1))))
    nodes = c4.Graph(dict.fromkeys("abcd", 1))
    assert c4.decompositions(nodes).count_by_parts() == {1: 1, 2: 7, 3: 6, 4: 1}
    assert c4.decompositions(nodes, max_parts=2).count() == 8
    assert not c4.decompositions(nodes, max_parts=0)
    assert c4.staircase({(0, 0), (0, 1), (1, 0)}, as_="cells") == c4.staircase([(2, 0), (1, 1), (0, 2)], as_="corners")


def test_narrowed_family_is_only_listed():
    whole = list(c4.decompositions(POWER + "4"))
    assert list(c4.decompositions(POWER + "4", limit=5)) == whole[:5]
    shards = [c4.decompositions(POWER + "4", shard=(piece, 3)) for piece in range(3)]
    assert sorted(whole.index(found) for shard in shards for found in shard) == list(range(64))
    for family in [shards[0], c4.decompositions(POWER + "4", limit=5), c4.games(POWER + "4", limit=5), c4.components([1], limit=1)]:
        with pytest.raises(c4.InputError, match="limit"):
            family.count()


def test_count_may_have_more_digits_than_int_converts():
    assert c4._numbers.from_digits("1" + "0" * 9000 + "7") == 10**9001 + 7
    script = f"import connectfour as c4; assert c4.decompositions('{POWER}67').count() == 2**2211"
    subprocess.run([sys.executable, "-X", "int_max_str_digits=640", "-c", script], cwd=Path(c4.__file__).parents[1], check=True)


def test_files_are_read_as_the_command_reads_them(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("-wide.txt").write_text("3 2\n2 1\n", "utf-16")
    Path("bad.m2").write_text("R = QQ[x,y]\nI = ideal(x + y)\n")
    assert c4.decompositions(Path("-wide.txt")).count() == c4.decompositions("-wide.txt").count() == 2
    with pytest.raises(c4.InputError, match="^bad.m2:2:") as refusal:
        c4.decompositions(Path("bad.m2"))
    assert pickle.loads(pickle.dumps(refusal.value)).line == 2


def test_notes_come_once_and_at_the_callers_line():
    with pytest.warns(c4.Note, match="no ring is declared") as notes:
        family = c4.decompositions("(x,y,z)^5")
        assert family.count() == len(list(family)) == 1024
    assert [note.filename for note in notes] == [__file__]
    assert c4.decompositions("(x,y,z)^5", quiet=True).count() == 1024


@pytest.mark.parametrize(
    "source, options, cause",
    [
        ([[1, 2]], {}, "height"),
        ([[2, 1.5]], {}, r"the entry \[0\]\[1\] is 1.5"),
        ([[True]], {}, "no whole number"),
        ([["2"]], {}, "no whole number"),
        ({2, 1}, {}, "a set is nothing that c4 reads"),
        (iter([2, 1]), {}, "nothing that c4 reads"),
        (None, {}, "nothing that c4 reads"),
        ({"corners": {1}}, {}, "JSON form"),
        ("", {}, "no input"),
        ([[2, 1]], {"max_parts": 1.5}, "max_parts is 1.5"),
        ([[2, 1]], {"max_parts": False}, "max_parts is False"),
        ([[2, 1]], {"max_parts": -1}, "--max-parts"),
        ([[2, 1]], {"threads": 0}, "--threads"),
        ([[2, 1]], {"axis": "w"}, "--axis"),
        ([[2, 1]], {"reverse": True}, "--reverse"),
        ([(0.5, 1)], {"as_": "points"}, "not exact"),
        ([(0, 1), (1,)], {"as_": "points"}, "coordinates"),
    ],
)
def test_bad_input_is_refused(source, options, cause):
    with pytest.raises(ValueError, match=cause) as refusal:
        c4.decompositions(source, **options).count()
    assert refusal.type is c4.InputError


def test_misspelt_option_is_refused():
    with pytest.raises(TypeError, match="maxparts"):
        c4.decompositions([1], maxparts=2)
    with pytest.raises(TypeError, match="axis"):
        c4.decompositions([1]).count(axis="x")


def test_games_and_points_go_round():
    source = c4.staircase("QQ[a,b,c,d]/(a,b,c,d)^3")
    family = c4.games(source)
    assert len(set(family)) == family.count()
    for game, points in itertools.islice(zip(family, family.points()), 0, None, 7):
        assert c4.game_of(points) == game
        assert c4.points_of(game) == points
        assert c4.staircase(points, as_="points").corners == source.corners
    assert c4.games(dimension=3, size=4).count() == len(list(c4.games(dimension=3, size=4))) == 14
    assert c4.game_of([(Fraction(1, 2),), (Decimal("0.5"),), (1,), (1.0,), (10**30,)], quiet=True) == 3
    for wrong in [(), (2, 0), ((1,), 1), 1.5]:
        with pytest.raises(c4.InputError):
            c4.points_of(wrong)


@pytest.mark.parametrize("seed", range(5))
def test_conversions_keep_what_they_should(seed):
    table = plane_partition(random.Random(seed))
    staircase = c4.staircase(table)
    assert staircase.heights == tuple(map(tuple, table))
    assert staircase.size == sum(map(sum, table)) == c4.info(table)["size"]
    assert staircase == c4.staircase(staircase.to_text("m2")) == eval(repr(staircase), {"Staircase": c4.Staircase})
    assert c4.graph(table).labels == {(i, j): height for i, row in enumerate(table) for j, height in enumerate(row)}
    canonical = c4.graph(table, canonical=True)
    assert len(canonical.labels) == c4.info(table)["canonical_nodes"]
    counts = {c4.decompositions(form).count() for form in [table, canonical, canonical.to_text(), c4.staircase(canonical, quiet=True)]}
    assert len(counts) == 1


def test_huge_table_is_a_limit():
    with pytest.raises(c4.LimitError):
        c4.Staircase([(10**12, 0), (0, 1)]).heights


def test_pictures_are_the_commands(tmp_path):
    table = [[3, 2, 2], [2, 1, 1], [2, 1, 1]]
    family = c4.decompositions(table)
    assert family.draw(2).text == c4.draw(table, decompositions=2).text == (ROOT / "docs" / "decompositions.svg").read_text("utf-8")
    assert next(iter(family)).draw("tikz").text == command("draw", str(table), "--decompositions", "1", "--format", "tikz")
    c4.draw(table, "html").save(tmp_path / "page.html")
    assert (tmp_path / "page.html").read_text("utf-8").startswith("<!DOCTYPE html>")


def test_objects_draw_themselves():
    family = c4.decompositions(POWER + "4")
    for shown in [family, family.sample()[0], c4.staircase([2, 1]), c4.Graph({"<a>": 1}), c4.draw([1])]:
        assert ElementTree.fromstring(shown._repr_svg_()).tag.endswith("svg")
    assert "there are more" in family._repr_html_()
    assert "2 decompositions in all" in c4.decompositions([[2, 1], [1]])._repr_html_()
    assert c4.Graph(dict.fromkeys(range(2000), 1))._repr_svg_() is None
