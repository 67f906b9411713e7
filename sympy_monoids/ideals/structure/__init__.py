"""What a binomial ideal is made of, computed on rewriting rules."""
