"""The published network of the paper's case study, and a stand-in for when it cannot be had."""

import csv
import gzip
import hashlib
import os
from collections import Counter
from contextlib import suppress
from functools import cache
from pathlib import Path

import networkx as nx

from .._optional import has

__all__ = ["malawi", "village"]

_FILE = "tnet_malawi_pilot.csv.gz"
_URL = f"https://www.sociopatterns.org/assets/data/{_FILE}"
_SHA256 = "ea2d54884d9b1c19cfbff50955a004b0652b09a6c3002b362c343926f2ec23c2"
_TIMEOUT = 5.0  # seconds of silence after which a download is abandoned
_REMEDY = f"Download {_URL} into a folder, and set the environment variable COEVO_DATA to that folder."

_failures: dict[str, str] = {}  # Why a download failed: a lecture without Wi-Fi should wait only once.


def malawi() -> nx.Graph:
    """Face-to-face contacts in a village in rural Malawi: 84 people and 346 pairs who met.

    The graph is the largest component of the contact log. Nodes are the log's integer labels in increasing
    order, and an edge's ``weight`` is the number of contacts. The data are from SocioPatterns (Ozella et al.,
    EPJ Data Science 10, 46, 2021), under CC BY-NC-SA, and are not part of this library.

    The file is taken from the folder in ``COEVO_DATA``, else from the cache (``COEVO_CACHE``, by default the
    system's cache folder), else downloaded once into the cache. ``COEVO_OFFLINE=1`` forbids the download,
    and one that fails is not tried again until Python restarts. Every copy is checked against its SHA-256.

    Returns
    -------
    networkx.Graph
        Undirected and weighted. ``graph.graph["note"]`` credits the data.

    Raises
    ------
    FileNotFoundError
        If no intact copy can be had. The message says why, and how to supply one.

    References
    ----------
    Ozella and others (2021).

    Examples
    --------
    >>> try:
    ...     graph = malawi()
    ... except FileNotFoundError:
    ...     graph = nx.karate_club_graph()
    >>> nx.is_connected(graph)
    True
    """
    weights = _contacts(_fetch())
    people = max(nx.connected_components(nx.Graph(list(weights))), key=len)
    graph = nx.Graph(
        name="the Malawi village",
        is_malawi=True,
        note="This is the contact network of a village in rural Malawi, recorded by SocioPatterns "
        "(Ozella et al., 2021; CC BY-NC-SA). An edge's weight is the number of contacts between two people.",
    )
    graph.add_nodes_from(sorted(people))
    graph.add_weighted_edges_from((u, v, w) for (u, v), w in sorted(weights.items()) if u in people)
    return graph


def village() -> nx.Graph:
    """The book's real network: :func:`malawi` if it can be had, else the characters of *Les Misérables*.

    ``graph.graph["is_malawi"]`` says which one it is, ``graph.graph["name"]`` names it in a way that fits
    inside a sentence, and ``graph.graph["note"]`` describes and credits it.

    Returns
    -------
    networkx.Graph
        Undirected, weighted and connected.

    References
    ----------
    Ozella and others (2021); Knuth (1993).

    Examples
    --------
    >>> graph = village()
    >>> len(graph) == (84 if graph.graph["is_malawi"] else 77)
    True
    """
    with suppress(FileNotFoundError):
        return malawi()
    graph = nx.les_miserables_graph()
    graph.graph.update(
        name="the cast of Les Misérables",
        is_malawi=False,
        note="The Malawi data could not be loaded, so a stand-in takes their place: the characters of "
        "Les Misérables, weighted by how often they appear together (Knuth, 1993, as shipped with networkx). "
        f"To use the real village, download {_URL} into a folder and set the environment variable COEVO_DATA "
        "to that folder.",
    )
    return graph


@cache
def _contacts(path: Path) -> Counter[tuple[int, ...]]:
    """The number of contacts between each pair in the log."""
    with gzip.open(path, "rt", encoding="utf-8", newline="") as file:
        rows = csv.reader(file)
        header = next(rows)
        first, second = header.index("id1"), header.index("id2")
        contacts = Counter((row[first], row[second]) for row in rows)
    weights: Counter[tuple[int, ...]] = Counter()
    for pair, count in contacts.items():
        weights[tuple(sorted(map(int, pair)))] += count
    return weights


def _fetch() -> Path:
    """Find an intact copy of the published file, downloading it as a last resort."""
    problems = []
    if folder := os.environ.get("COEVO_DATA"):
        if _intact(given := Path(folder).expanduser() / _FILE):
            return given
        problems.append(f"{given} {'has the wrong checksum' if given.is_file() else 'does not exist'}")

    if not has("pooch"):
        problems.append("this Python cannot download it without the package pooch")
    elif cached := _download(problems):
        return cached
    raise FileNotFoundError(f"The Malawi data could not be loaded: {'; '.join(problems)}. {_REMEDY}")


def _download(problems: list[str]) -> Path | None:
    """Return the cache's copy, downloading it first if need be, or add to the list of what went wrong."""
    import pooch  # Slow to import, and not needed when COEVO_DATA has the file.

    folder = Path(os.environ.get("COEVO_CACHE") or pooch.os_cache("coevo_lib")).expanduser()
    if _intact(folder / _FILE):
        return _shared(folder / _FILE)
    problems.append(f"the cache {folder} has no intact copy")
    if os.environ.get("COEVO_OFFLINE", "") not in ("", "0"):
        problems.append("COEVO_OFFLINE forbids a download")
        return None
    if _URL not in _failures:
        try:
            downloader = pooch.HTTPDownloader(timeout=_TIMEOUT)
            return _shared(Path(pooch.retrieve(_URL, _SHA256, _FILE, folder, downloader=downloader)))
        except OSError as error:
            _failures[_URL] = f"the download failed ({type(error).__name__}: {error})"
        except ValueError:
            _failures[_URL] = "the download had the wrong checksum and was discarded"
    problems.append(_failures[_URL])
    return None


def _shared(path: Path) -> Path:
    """Let others who use the cache read the file. A download starts as a temporary file, which is private."""
    with suppress(OSError):  # It may be somebody else's.
        path.chmod(path.stat().st_mode | 0o044)
    return path


def _intact(path: Path) -> bool:
    try:
        return hashlib.sha256(path.read_bytes()).hexdigest() == _SHA256
    except OSError:
        return False
