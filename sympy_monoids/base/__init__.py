"""What every SymPy-facing layer shares: input checks, the base class, expressions."""
