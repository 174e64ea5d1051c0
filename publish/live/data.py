"""The files that Python in the browser finds in the folder that COEVO_DATA names."""

from coevo_lib import datasets

from ..inputs import village_available


def files() -> dict[str, bytes]:
    """Return each file's name and content. Every visitor downloads them all."""
    found = {}
    if village_available():
        village = datasets._fetch()
        found[village.name] = village.read_bytes()
        found["README.txt"] = _VILLAGE.format(village.name).encode()
    return found


_VILLAGE = """{} is the contact log of a village in rural Malawi, unchanged.
It is from SocioPatterns (https://www.sociopatterns.org): Ozella et al., EPJ Data Science 10, 46, 2021.
Its licence is CC BY-NC-SA: keep this credit, share on the same terms, and make no commercial use of it.
"""
