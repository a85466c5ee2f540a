"""Where things are in the checkout."""

from pathlib import Path
from xml.etree import ElementTree

PYTHON = Path(__file__).resolve().parent.parent
ROOT = PYTHON.parent.parent
COMMAND = ROOT / "src" / "ConnectFour.Cli"


class BuildError(SystemExit):
    """Ends the build with a message, and without a traceback."""


def version() -> str:
    properties = ROOT / "Directory.Build.props"
    if not properties.is_file():
        raise BuildError(f"{properties} is missing; build in a whole checkout of c4, or from its git URL")
    return ElementTree.parse(properties).findtext("PropertyGroup/Version", "")
