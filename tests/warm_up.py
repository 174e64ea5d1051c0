"""Fill Numba's cache: python -m tests.warm_up. The engine compiles as its modules are imported or used."""

import pkgutil
from importlib import import_module

import networkx as nx

import coevo_lib as cl

if __name__ == "__main__":
    for module in pkgutil.walk_packages(cl.__path__, "coevo_lib."):
        import_module(module.name)
    cl.equilibrium(cl.Model.from_graph(nx.cycle_graph(2000)), [0], [0])
    cl._engine.warm_up()
