"""Log-linear models of contingency tables, and their exact tests."""
