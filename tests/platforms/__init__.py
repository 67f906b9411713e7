"""What ``.ci/platforms`` runs. The test command does not."""
