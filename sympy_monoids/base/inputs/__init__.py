"""The one place that converts what users pass.

What an object carries, such as assumptions, variables or a modulus, is honoured or refused.
NumPy, SciPy and pandas objects are recognised by their methods; none of them is imported.
"""
