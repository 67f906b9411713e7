"""Systems with many small bounded unknowns: a layered graph, and a search with propagation.

May import: ``native``, ``linear``.
"""
