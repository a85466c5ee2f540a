"""The licences of what the program carries within it, taken from the packages that the build used."""

from __future__ import annotations

import json
from pathlib import Path
from xml.etree import ElementTree

from .project import BuildError

_LICENCE_FILES = ("license", "third-party-notices")


def of(assets: Path) -> str:
    """`assets` is the project.assets.json of the build."""
    restored = json.loads(assets.read_bytes())
    shipped = {name for packages in restored["targets"].values() for name, package in packages.items() if _is_shipped(package)}
    for framework in restored["project"]["frameworks"].values():
        packs = [pack for pack in framework.get("downloadDependencies", []) if pack["name"].startswith("Microsoft.NETCore.App.Runtime.")]
        shipped.update(f"{pack['name']}/{pack['version'].strip('[]').split(',')[0]}" for pack in packs)

    sections = []
    for name in sorted(shipped):
        folders = [Path(cache, name.lower()) for cache in restored["packageFolders"]]
        sections.append(_section(name, next(folder for folder in folders if folder.is_dir())))
    return "\n\n".join(["The program c4 includes these. The terms of the MIT licence are in LICENSE.", *sections]) + "\n"


def _is_shipped(package: dict[str, object]) -> bool:
    return package["type"] == "package" and "runtime" in package


def _section(name: str, folder: Path) -> str:
    description = ElementTree.parse(next(folder.glob("*.nuspec")))
    owner = description.findtext(".//{*}copyright") or f"Copyright {description.findtext('.//{*}authors')}"
    licence = description.findtext(".//{*}license") or description.findtext(".//{*}licenseUrl")
    if licence is None:
        raise BuildError(f"the package {name} names no licence; find out whether c4 may carry it")
    texts = [file.read_text("utf-8-sig") for file in sorted(folder.iterdir()) if file.name.lower().startswith(_LICENCE_FILES)]
    return "\n".join([f"== {name.replace('/', ' ')}", owner, f"Licence: {licence}", *texts])
