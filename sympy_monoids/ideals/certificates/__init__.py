"""Certificates: the hints that ``verify.py`` needs. docs/certificates.md has their format."""
