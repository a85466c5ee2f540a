"""Connect Four decompositions of staircases, and standard decompositions of labeled graphs.

>>> import connectfour as c4
>>> family = c4.decompositions([[3, 2], [2, 1]])
>>> for decomposition in family:
...     print(decomposition)
(2, 2) ⊕ (2, 1) ⊕ (1,)
(2, 2) ⊕ (2,) ⊕ (1, 1)

A source is a text or file that the command c4 reads, a table of heights, a NetworkX DiGraph, a Sage ideal or
PlanePartition, a list of SymPy monomials, a Staircase or a Graph. Parts come back in the same terms.
The work is done by the program c4, in a child process that ends with Python.
"""

from ._components import Components, components
from ._decomposition import Decomposition
from ._decompositions import Decompositions, decompositions
from ._errors import Error, InputError, LimitError, Note
from ._executable import executable
from ._games import Games, game_of, games, points_of
from ._graph import Graph
from ._picture import Picture
from ._questions import draw, graph, info, run, staircase
from ._staircase import Staircase

__version__ = "1.1.0"

__all__ = [
    "Components",
    "Decomposition",
    "Decompositions",
    "Error",
    "Games",
    "Graph",
    "InputError",
    "LimitError",
    "Note",
    "Picture",
    "Staircase",
    "components",
    "decompositions",
    "draw",
    "executable",
    "game_of",
    "games",
    "graph",
    "info",
    "points_of",
    "run",
    "staircase",
]

# Tracebacks and pickles then name them as users do, wherever they are defined.
for _name in __all__:
    globals()[_name].__module__ = __name__
