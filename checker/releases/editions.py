"""The editions of the built-in packs. A released edition never changes."""

import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

from checker.releases.earlier import replayed

# By pack, the SHA-256 of each edition from the first, with line feeds as its line ends.
_SHA256: dict[str, tuple[str, ...]] = {
    "api-14e": ("df4e300d852cc1302726c195266f2201b878b15ae3d01302d2d7356f1c61bf56",),
    "default": (
        "03eedd3dc7a58382b9e071ba1332fa29f72a6d51dd9cf6eae9788f414dcbca38",
        "7293620e85a65a435ec19c1a9ddde36777b1613024fb832fe0a311740c7cdb12",
    ),
    "liquids": ("7442053d512abc42b12ae78340db33d886203228aefdbc636e74506863690c4e",),
    "norsok": ("6793663cd05f49b16f88b687ad65e8e83985928a917a6b63f382af9f3523ec17",),
    "oxygen": (
        "bf6ce68a2f575d814327130d12a3bb9b5b417b4162d7351d38069697f271ca0c",
        "f9cc1a91e4542ec9dbfbda5017e17e9b1e498bb198629495921bf7261757d8c3",
    ),
    "pressure-design": ("0c7617607f4308ea5412ef6c0b67b6282b2f9ee36b93de41fa9d797f141b6b3e",),
    "relief": ("df63facaef6a7dffcd7bae0438879c6a304a7c5a72068c5582f0851baeb11c83",),
    "steam": ("c1f41a193aa3d299707f9f6ae7bb3ca47f39c06069d1605402b02c7340e52310",),
    "two-phase": ("55913f3c6732b34f5e4b3a6e25f2e2d12bd37cb7d0116da00664980cc6a723b4",),
    "utilities": ("e09a57240081f2b92a4aa1de4b6b6911abf44f749c9f6829f5170a451fc6925e",),
    "vibration": ("66515e0fcf2349038cf8a433f6ec808235c898164eea9446b1e3ca95d4d47a2f",),
}


class Edition(NamedTuple):
    pack: str
    number: int
    sha256: str

    def __str__(self) -> str:
        return f"{self.pack}@{self.number}"

    @property
    def path(self) -> Path:
        if self.number == len(_SHA256[self.pack]):
            return _folder() / f"{self.pack}.yaml"
        return _folder() / "editions" / f"{self}.yaml"

    def read(self) -> bytes:
        """The same on every system, though git may have converted the file's line ends."""
        return self.path.read_bytes().replace(b"\r\n", b"\n")

    def has_added(self, rule: str) -> bool:
        """Whether a rule of this edition is one that the pack's first edition lacked."""
        return self.number > 1 and rule not in _first_rules(self.pack)


@cache
def _first_rules(pack: str) -> frozenset[str]:
    text = editions_of(pack)[0].read().decode()
    return frozenset(re.findall(r"^  - id: (\S+)$", text, re.MULTILINE))


def editions_of(pack: str) -> list[Edition]:
    """Oldest first."""
    return [Edition(pack, *entry) for entry in enumerate(_SHA256.get(pack, ()), start=1)]


def built_in_packs() -> dict[str, Edition]:
    """What each plain name stands for: the newest edition, or that of the release replayed."""
    release = replayed()
    numbers = release.editions if release else {pack: len(_SHA256[pack]) for pack in _SHA256}
    return {pack: editions_of(pack)[number - 1] for pack, number in numbers.items()}


def find_edition(reference: str) -> Edition | None:
    """`reference` is a name such as `default` or `default@1`."""
    pack = reference.partition("@")[0]
    newest = built_in_packs().get(pack)
    if newest is None or reference == pack:
        return newest
    return next((e for e in editions_of(pack)[: newest.number] if str(e) == reference), None)


def _folder() -> Path:
    """A wheel has the packs inside the package, and a checkout beside it."""
    installed = Path(__file__).with_name("packs")
    return installed if installed.is_dir() else Path(__file__).parents[2] / "rules"
