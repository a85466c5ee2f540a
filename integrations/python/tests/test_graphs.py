import random

import pytest

import connectfour as c4

networkx = pytest.importorskip("networkx")

AWKWARD_NODES = [1, "1", (0, "a"), frozenset([2]), '},{"multiplicity":', "", "\ud800", "é\n\u2028\u00a0", object()]


def labeled(nodes, attribute="label"):
    graph = networkx.DiGraph()
    graph.add_nodes_from(nodes, **{attribute: 1})
    graph.add_node("top", **{attribute: 2})
    graph.add_edges_from((node, "top") for node in nodes)
    return graph


@pytest.mark.parametrize("seed", range(12))
def test_parts_hold_the_graphs_own_nodes(seed):
    graph = labeled(random.Random(seed).sample(AWKWARD_NODES, 4))
    listed = list(c4.decompositions(graph))
    assert len(set(listed)) == 8
    for decomposition in listed:
        for node, label in graph.nodes(data="label"):
            assert label == sum(times for part, times in decomposition if node in part)
    assert networkx.utils.graphs_equal(c4.graph(graph).to_networkx(), graph)


def test_order_of_nodes_does_not_change_a_decomposition():
    assert set(c4.decompositions(labeled("abc"))) == set(c4.decompositions(labeled("cab")))


def test_labels_are_found_as_in_files():
    graph = labeled("ab", "weight")
    networkx.set_node_attributes(graph, "a name", "label")
    networkx.set_node_attributes(graph, 1, "flat")
    assert c4.decompositions(graph).count() == c4.decompositions(networkx.MultiDiGraph(graph)).count() == 2
    assert c4.decompositions(graph, label_attribute="flat").count() == 1
    assert c4.decompositions(graph.reverse(), reverse=True).count() == 2
    with pytest.warns(c4.Note, match="not standard"):
        assert c4.decompositions(graph.reverse()).count() == 0


def test_node_is_one_of_the_graphs_own():
    assert list(c4.components(labeled([1, "1"]), node=1)) == [{1, "1", "top"}, {1, "top"}]
    with pytest.raises(c4.InputError, match="no node"):
        c4.components(labeled([1]), node="1")


def test_graph_as_text_keeps_its_ids():
    form = networkx.node_link_data(labeled([1, (2, "b")]))
    assert set(c4.decompositions(form)) == set(c4.decompositions(labeled([1, (2, "b")])))
    assert c4.components(form, node=(2, "b")).count() == c4.components(form, node=1).count() == 2


def test_added_top_is_a_new_node():
    for nodes in (["a", "b"], ["top", "b"], [1, "1", "top"]):
        assert len(c4.graph(c4.Graph(dict.fromkeys(nodes, 1)), single_top=True).labels) == len(nodes) + 1


def test_what_is_no_labeled_digraph_is_refused():
    fractional = labeled("a")
    fractional.nodes["a"]["label"] = 0.5
    cases = [(labeled("a").to_undirected(), "undirected"), (networkx.DiGraph([(1, 2)]), "no attribute"), (fractional, "no whole number")]
    for graph, cause in [*cases, (labeled("a").nodes, "no graph")]:
        with pytest.raises(c4.InputError, match=cause):
            c4.decompositions(graph)
    with pytest.raises(c4.InputError, match="no label"):
        c4.Graph({1: 1}, [(1, 2)])
