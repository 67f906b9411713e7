"""Random comparisons with other programs. The test command does not run them."""
