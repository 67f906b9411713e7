"""Algorithms on plain Python integers. Nothing here imports SymPy.

The modules at this level serve every subject: ``vectors``, ``index``, ``search``, ``memo``,
``primes`` and ``powers``. Each folder says what it holds and which others it may import.
"""
