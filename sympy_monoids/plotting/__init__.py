"""Pictures, drawn from plain data. matplotlib is imported only when one is drawn."""
